<script lang="ts">
  import { fitTitle, modelEquations, modelTitle } from '@shared/models/describe';
  import EmptyState from '../../components/EmptyState.svelte';
  import Equations from '../../components/Equations.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import { draftMatches, readFitDraft } from '../../model-form/fit-draft';
  import ModelForm from '../../model-form/ModelForm.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import FitReport from './FitReport.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const run = $derived(analysis.fit.value);
  const { model } = $derived(readFitDraft(analysis.fitDraft).settings);
</script>

<ModelForm
  bind:draft={() => analysis.fitDraft, (draft) => (analysis.fitDraft = draft)}
  bind:failure={() => analysis.fit.failure, (failure) => (analysis.fit.failure = failure)}
  columns={analysis.regressorColumns}
  columnsNote={analysis.dataset
    ? undefined
    : 'A run keeps only the columns that it used. For others, open its dataset.'}
  action="Fit model"
  onfit={(settings) => analysis.runFit(settings)}
/>
{#if run}
  {#if !draftMatches(analysis.fitDraft, run.result)}
    <FormChanged shown="run #{run.id}, {fitTitle(run.result)}" onrestore={() => analysis.restoreFitDraft()} />
  {/if}
  {#key run}<FitReport {run} onrefine={() => analysis.refine(run)} />{/key}
{:else if analysis.fit.pending}
  <EmptyState title="Fitting…"><p>The result will appear here, and in the list of runs.</p></EmptyState>
{:else}
  <EmptyState title={modelTitle(model)}>
    <Equations lines={modelEquations(model)} />
    <p>Press Fit model to estimate it. The defaults suit most daily prices.</p>
  </EmptyState>
{/if}
