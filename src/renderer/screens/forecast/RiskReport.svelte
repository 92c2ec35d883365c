<script lang="ts">
  import { modelEquations } from '@shared/models/describe';
  import type { BacktestRun, ForecastRun } from '@shared/records';
  import { holdingsTable } from '@shared/views/risk-wording';
  import type { TableDescription } from '@shared/views/table';
  import type { Snippet } from 'svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Equations from '../../components/Equations.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';

  /** What a forecast and a backtest both begin and end with. */
  interface Props {
    run: ForecastRun | BacktestRun;
    design: string;
    estimates: TableDescription;
    children: Snippet;
  }

  const { run, design, estimates, children }: Props = $props();
  const { result } = $derived(run);
</script>

<article class="stack" aria-label="Result of the {run.kind}">
  <div>
    <RunHeading {run} />
    <p class="muted">{design}</p>
  </div>
  {#if result.status !== 'converged'}
    <div class="pinned"><Notice tone="stop" title="The estimation did not converge. Do not use these numbers." /></div>
  {/if}
  <Warnings warnings={result.warnings} />
  {@render children()}
  {#if result.recipe.correlation}<TableCard table={holdingsTable(result.holdings)} />{/if}
  <Card title={estimates.title} notes={estimates.notes}>
    <Equations lines={modelEquations(result.recipe.model)} />
    <DataTable table={estimates} />
  </Card>
  <ReadingNotes findings={result.data.findings} decisions={result.data.notes} />
</article>
