<script lang="ts">
  import { modelTitle } from '@shared/models/describe';
  import EmptyState from '../../components/EmptyState.svelte';
  import Equations from '../../components/Equations.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import { draftMatches, readFitDraft } from '../../model-form/fit-draft';
  import type { Analysis } from '../../state/analysis.svelte';
  import FitForm from './FitForm.svelte';
  import FitReport from './FitReport.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const run = $derived(analysis.fit.value);
  const { model } = $derived(readFitDraft(analysis.fitDraft));
</script>

<FitForm {analysis} />
{#if run}
  {#if !draftMatches(analysis.fitDraft, run.result)}
    <FormChanged shown="run #{run.id}, {modelTitle(run.result.model)}" onrestore={() => analysis.restoreFitDraft()} />
  {/if}
  {#key run}<FitReport {run} />{/key}
{:else if analysis.fit.pending}
  <EmptyState title="Fitting…"><p>The result will appear here, and in the list of runs.</p></EmptyState>
{:else}
  <EmptyState title={modelTitle(model)}>
    <Equations {model} />
    <p>Press Fit model to estimate it. The defaults suit most daily prices.</p>
  </EmptyState>
{/if}
