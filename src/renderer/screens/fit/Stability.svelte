<script lang="ts">
  import type { FitResult } from '@shared/results/fit';
  import { rootsChart } from '@shared/views/fit/diagnostic-charts';
  import { conditionsTable, rootsTable } from '@shared/views/fit/tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';

  const { result }: { result: FitResult } = $props();
  const tables = $derived([conditionsTable(result), rootsTable(result)].filter(({ rows }) => rows.length > 0));
  const hasRoots = $derived(result.roots.some(({ roots }) => roots.length > 0));
</script>

<div class:with-aside={hasRoots}>
  <div class="stack">
    {#each tables as table (table.title)}<TableCard {table} />{/each}
  </div>
  {#if hasRoots}<ChartCard description={rootsChart(result.roots)} height={230} />{/if}
</div>

<style>
  .stack > :global(*) {
    flex: auto;
  }
</style>
