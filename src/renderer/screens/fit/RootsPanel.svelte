<script lang="ts">
  import type { Roots } from '@shared/results/fit';
  import { rootsChart } from '@shared/views/diagnostic-charts';
  import { rootsTable } from '@shared/views/fit-tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';

  const { roots }: { roots: Roots[] } = $props();
  const table = $derived(rootsTable({ roots }));
</script>

{#if table.rows.length}
  <div class="with-aside">
    <TableCard {table} />
    <ChartCard description={rootsChart(roots)} height={220} />
  </div>
{/if}
