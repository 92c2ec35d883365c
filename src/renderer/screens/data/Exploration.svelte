<script lang="ts">
  import { correlogramChart } from '@shared/views/fit/correlogram-chart';
  import { testsTable, unitRootTable } from '@shared/views/fit/test-table';
  import { onMount } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import type { Analysis } from '../../state/analysis.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const { value, failure, pending } = $derived(analysis.exploration);

  const OF_RETURNS = 'Bars outside the band suggest AR or MA terms in the mean.';
  const OF_SQUARES = 'Bars above the band are volatility clustering, which these models describe.';

  onMount(() => {
    if (!value && !pending) void analysis.explore();
  });
</script>

<FailureNotice title="The data were not tested" {failure}>
  {#snippet actions()}<button type="button" class="link" onclick={() => analysis.explore()}>Try again</button>{/snippet}
</FailureNotice>
{#if value}
  {@const { correlograms, tests, unitRoots } = value}
  <div class="columns">
    <ChartCard description={correlogramChart(correlograms.returns, 'acf', 'returns', OF_RETURNS)} />
    <ChartCard description={correlogramChart(correlograms.squares, 'acf', 'squared returns', OF_SQUARES)} />
  </div>
  <TableCard table={testsTable('Tests before the fit', tests)} />
  {#if unitRoots.logPrices}<TableCard table={unitRootTable('log-prices', unitRoots.logPrices)} />{/if}
  <TableCard table={unitRootTable('returns', unitRoots.returns)} />
{/if}
