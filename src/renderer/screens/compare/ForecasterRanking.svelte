<script lang="ts">
  import type { RankingRun } from '@shared/records';
  import {
    lossChart,
    rankingDesign,
    rankingTable,
    rankingVerdict,
    rivalRemarksTable,
  } from '@shared/views/backtest/ranking';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import VerdictNotice from '../../components/VerdictNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { workspace } from '../../state/workspace.svelte';

  const { run }: { run: RankingRun } = $props();
  const { result } = $derived(run);
  const table = $derived(rankingTable(result));
  const remarks = $derived(rivalRemarksTable(result));
</script>

<article class="stack" aria-label="Ranking of forecasters">
  <div>
    <RunHeading {run} />
    <p class="muted">{rankingDesign(result)}</p>
  </div>
  <VerdictNotice verdict={rankingVerdict(result)} />
  <Warnings warnings={result.warnings} />
  <Card title={table.title} notes={table.notes}>
    <DataTable {table}>
      {#snippet rowAction(index)}
        {@const { title, recipe, qlike } = result.models[index]}
        {#if qlike !== null}
          <button
            type="button"
            class="link"
            aria-label="Forecast with {title}"
            onclick={() => workspace.forecastWith(run, recipe)}
          >
            Forecast
          </button>
        {/if}
      {/snippet}
    </DataTable>
  </Card>
  <ChartCard description={lossChart(run)} height={260} />
  {#if remarks.rows.length > 0}<TableCard table={remarks} />{/if}
</article>
