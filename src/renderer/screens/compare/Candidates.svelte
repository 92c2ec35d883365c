<script lang="ts">
  import EmptyState from '../../components/EmptyState.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import { areSameModels, readGridDraft } from '../../model-form/grid-draft';
  import type { Analysis } from '../../state/analysis.svelte';
  import GridForm from './GridForm.svelte';
  import Ranking from './Ranking.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const run = $derived(analysis.selection.value);
  const reading = $derived(readGridDraft(analysis.gridDraft));
  const rankedModels = $derived(run?.result.candidates.map(({ model }) => model) ?? []);
</script>

<GridForm {analysis} {reading} />
{#if run}
  {#if !areSameModels(reading.models, rankedModels)}
    <FormChanged shown="the ranking of run #{run.id}" onrestore={() => analysis.restoreGridDraft()} />
  {/if}
  {#key run}<Ranking {run} />{/key}
{:else if analysis.selection.pending}
  <EmptyState title="Fitting the candidates…">
    <p>You can work elsewhere meanwhile: the ranking is kept as a run.</p>
  </EmptyState>
{:else}
  <EmptyState title="Which model suits these data?">
    <p>
      Every combination of the choices above is fitted to the same observations, and ranked by an information criterion.
      Press the button to start.
    </p>
  </EmptyState>
{/if}
