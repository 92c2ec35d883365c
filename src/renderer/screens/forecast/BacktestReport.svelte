<script lang="ts">
  import type { BacktestRun } from '@shared/records';
  import { estimateCharts, violationChart, violationCountChart } from '@shared/views/backtest/charts';
  import { backtestDesign } from '@shared/views/backtest/design';
  import { backtestHeadlines } from '@shared/views/backtest/headlines';
  import * as tables from '@shared/views/backtest/tables';
  import { backtestVerdict } from '@shared/views/backtest/verdict';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import BacktestComparison from './BacktestComparison.svelte';
  import RiskReport from './RiskReport.svelte';

  const { run }: { run: BacktestRun } = $props();
  const { result } = $derived(run);
  const byLevel = $derived(tables.levelsTable(result));
  const byYear = $derived(tables.violationsByYearTable(run));
</script>

<RiskReport
  {run}
  design={backtestDesign(result)}
  answer={{ headlines: backtestHeadlines(result), verdict: backtestVerdict(result) }}
  estimates={[tables.refitEstimatesTable(result)]}
  charts={estimateCharts(run)}
>
  {#if byLevel.rows.length > 0}<TableCard table={byLevel} />{/if}
  <div class="with-aside">
    <ChartCard description={violationChart(run)} height={230} />
    <TableCard table={tables.backtestSummaryTable(result)} />
  </div>
  {#if result.refits.failed.length > 0}<TableCard table={tables.failedRefitsTable(result)} />{/if}
  <TableCard table={tables.backtestTestsTable(result)} />
  <BacktestComparison id={run.id} />
  <div class="columns">
    <div class="stack">
      <TableCard table={tables.trafficLightTable(result)} />
      <ChartCard description={violationCountChart(run)} height={220} />
    </div>
    {#if byYear.rows.length > 0}<TableCard table={byYear} />{/if}
  </div>
</RiskReport>
