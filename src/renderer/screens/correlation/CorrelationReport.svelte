<script lang="ts">
  import { modelEquations } from '@shared/models/describe';
  import type { CorrelationRun } from '@shared/records';
  import { specOfResult } from '@shared/results/correlation';
  import { correlationAnswer } from '@shared/views/correlation/answer';
  import { assetVolatilityChart, correlationEquations } from '@shared/views/correlation/charts';
  import {
    assetEstimatesTable,
    assetNames,
    correlationTables,
    dccTables,
    LARGEST_MATRIX_TABLE,
  } from '@shared/views/correlation/tables';
  import { testsTable } from '@shared/views/fit/test-table';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Equations from '../../components/Equations.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import SimulatePanel from '../../components/SimulatePanel.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import AssetChecks from './AssetChecks.svelte';
  import HeatMap from './HeatMap.svelte';
  import Portfolio from './Portfolio.svelte';
  import ThroughTime from './ThroughTime.svelte';
  import WeeklyButton from './WeeklyButton.svelte';

  const { run }: { run: CorrelationRun } = $props();
  const { result } = $derived(run);
  const names = $derived(assetNames(result));
  const estimates = $derived(assetEstimatesTable(result));
  const joins = $derived(result.data.findings.filter(({ code, severity }) => code === 'joined' && severity === 'note'));
  let pair = $state<[number, number]>([0, 1]);
</script>

<article class="stack" aria-label="Result of the fit">
  <RunHeading {run} />
  <Answer {...correlationAnswer(result)}>
    {#snippet actions()}<WeeklyButton {run} />{/snippet}
  </Answer>
  <Warnings warnings={result.warnings} />
  {#each joins as { message } (message)}<Notice tone="info">{message}</Notice>{/each}
  <div class:columns={names.length <= 4} class:stack={names.length > 4}>
    {#if names.length > LARGEST_MATRIX_TABLE}
      <HeatMap {names} matrix={result.correlation} onpick={(picked) => (pair = picked)} />
    {/if}
    {#each correlationTables(result) as table (table.title)}<TableCard {table} />{/each}
  </div>
  <ThroughTime {run} bind:pair />
  {#each dccTables(result) as table (table.title)}<TableCard {table} />{/each}
  <TableCard table={testsTable('Is the correlation constant?', result.diagnostics)} />
  <Portfolio {run} />
  <ChartCard description={assetVolatilityChart(run)} height={220} />
  <Card title={estimates.title} notes={estimates.notes}>
    <Equations lines={[...modelEquations(result.assets[0].model), ...correlationEquations(specOfResult(result))]} />
    <DataTable table={estimates} />
  </Card>
  <AssetChecks {run} />
  {#if result.status === 'converged'}<SimulatePanel {run} />{/if}
  <ReadingNotes findings={result.data.findings} decisions={result.data.notes} />
</article>
