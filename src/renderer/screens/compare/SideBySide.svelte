<script lang="ts">
  import { comparisonDoubt, comparisonTable, comparisonVerdict } from '@shared/views/fit/comparison-table';
  import { volatilityOverlay } from '@shared/views/fit/volatility-chart';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Notice from '../../components/Notice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import { comparison } from '../../state/comparison.svelte';
  import { library } from '../../state/library.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import LikelihoodRatio from './LikelihoodRatio.svelte';
  import RunPicker from './RunPicker.svelte';

  const fits = $derived(library.runs.filter(({ kind }) => kind === 'fit'));
  const { runs } = $derived(comparison);
  const verdict = $derived(comparisonVerdict(runs));
  const failed = $derived(runs.filter(({ status }) => status !== 'converged').map(({ id }) => `#${id}`));
</script>

{#if fits.length}<RunPicker {fits} />{/if}
{#if runs.length}
  {#if failed.length}
    <Notice tone="stop" title="Not converged: {failed.join(', ')}.">Do not use the numbers of such a run.</Notice>
  {/if}
  {#if comparisonDoubt(runs)}<Notice tone="warning">{comparisonDoubt(runs)}</Notice>{/if}
  {#if verdict}<Answer {verdict}>
      {#snippet actions()}
        {#each runs as run (run.id)}<button type="button" onclick={() => workspace.open('Run', run.id)}>
            Open #{run.id}
          </button>{/each}
      {/snippet}
    </Answer>{/if}
  <ChartCard description={volatilityOverlay(runs)} height={220} />
  <TableCard table={comparisonTable(runs)} />
  {#key runs.map(({ id }) => id).join()}<LikelihoodRatio ids={runs.map(({ id }) => id)} />{/key}
{:else}
  <EmptyState title="Set fits side by side">
    <p>
      {fits.length < 2 ? 'Make two or more fits on the Fit screen, and tick them here,' : 'Tick two or more fits above'}
      to see their estimates together and their volatilities on one chart.
    </p>
  </EmptyState>
{/if}
