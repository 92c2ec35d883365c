<script lang="ts">
  import type { CorrelationRun } from '@shared/records';
  import { assetRun } from '@shared/views/correlation/asset-run';
  import { assetHealthTable } from '@shared/views/correlation/tables';
  import { spectrumCharts } from '@shared/views/fit/spectrum-chart';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Diagnostics from '../fit/Diagnostics.svelte';

  const { run }: { run: CorrelationRun } = $props();
  const table = $derived(assetHealthTable(run.result));
  let opened = $state<number | null>(null);
  const asset = $derived(opened === null ? null : assetRun(run, opened));
</script>

<Card title={table.title} notes={table.notes}>
  <DataTable {table}>
    {#snippet rowAction(index)}
      <button
        type="button"
        class="link"
        aria-expanded={opened === index}
        onclick={() => (opened = opened === index ? null : index)}
      >
        Diagnostics
      </button>
    {/snippet}
  </DataTable>
</Card>
{#if asset}
  <h2>Diagnostics of {asset.series}</h2>
  {#key asset}
    <Diagnostics run={asset} />
    {#each spectrumCharts(asset) as description (description.title)}<ChartCard {description} height={240} />{/each}
  {/key}
{/if}
