<script lang="ts">
  import type { BacktestRun, ForecastRun } from '@shared/records';
  import type { ChartDescription } from '@shared/views/charts/chart';
  import type { Verdict } from '@shared/views/outlines/outline';
  import { equationsOf } from '@shared/views/outlines/recipe';
  import { holdingsTable } from '@shared/views/forecast/risk-wording';
  import type { TableDescription } from '@shared/views/tables/table';
  import type { Snippet } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Equations from '../../components/Equations.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import VerdictNotice from '../../components/VerdictNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';

  /** What a forecast and a backtest both begin and end with. */
  interface Props {
    run: ForecastRun | BacktestRun;
    design: string;
    verdict?: Verdict;
    /** The first goes under the equations. */
    estimates: TableDescription[];
    charts?: ChartDescription[];
    children: Snippet;
  }

  const { run, design, verdict, estimates, charts = [], children }: Props = $props();
  const { result } = $derived(run);
</script>

<article class="stack" aria-label="Result of the {run.kind}">
  <div>
    <RunHeading {run} />
    <p class="muted">{design}</p>
  </div>
  {#if verdict}
    <div class:pinned={result.status !== 'converged'}><VerdictNotice {verdict} /></div>
  {:else if result.status !== 'converged'}
    <div class="pinned"><Notice tone="stop" title="The estimation did not converge. Do not use these numbers." /></div>
  {/if}
  <Warnings warnings={result.warnings} />
  {@render children()}
  {#if result.recipe?.correlation}<TableCard table={holdingsTable(result.holdings)} />{/if}
  {#if result.recipe}
    <Card title={estimates[0].title} notes={estimates[0].notes}>
      <Equations lines={equationsOf(result.recipe.model)} />
      <DataTable table={estimates[0]} />
    </Card>
  {/if}
  {#each estimates.slice(1) as table, index (index)}<TableCard {table} />{/each}
  {#if charts.length > 0}
    <div class="columns">
      {#each charts as description (description.title)}<ChartCard {description} height={170} />{/each}
    </div>
  {/if}
  <ReadingNotes findings={result.data.findings} decisions={result.data.notes} />
</article>
