<script lang="ts">
  import type { ForecastRun } from '@shared/records';
  import { forecastAnswer } from '@shared/views/forecast/answer';
  import { returnFanChart, termStructureChart, volatilityFanChart } from '@shared/views/forecast/charts';
  import {
    aftermathTables,
    covarianceTables,
    momentsTable,
    nextPeriodTable,
    riskTable,
  } from '@shared/views/forecast/tables';
  import { forecastBasis, forecastEstimatesTables, moneyTables } from '@shared/views/outlines/forecast';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import RiskReport from './RiskReport.svelte';

  const { run }: { run: ForecastRun } = $props();
  const { result } = $derived(run);
</script>

<RiskReport
  {run}
  design={forecastBasis(result)}
  answer={forecastAnswer(result)}
  estimates={forecastEstimatesTables(result)}
>
  {#each moneyTables(result) as table (table.title)}<TableCard {table} />{/each}
  <div class="with-aside">
    <ChartCard description={volatilityFanChart(run)} height={230} />
    <TableCard table={nextPeriodTable(result)} />
  </div>
  {#each [...aftermathTables(run), riskTable(result), momentsTable(result)] as table (table.title)}<TableCard
      {table}
    />{/each}
  <div class="columns">
    <ChartCard description={termStructureChart(result)} height={220} />
    <ChartCard description={returnFanChart(result)} height={220} />
  </div>
  {#each covarianceTables(result) as table (table.title)}<TableCard {table} />{/each}
</RiskReport>
