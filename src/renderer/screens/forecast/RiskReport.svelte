<script lang="ts">
  import type { BacktestRun, ForecastRun } from '@shared/records';
  import type { ChartDescription } from '@shared/views/charts/chart';
  import type { Outline } from '@shared/views/outlines/outline';
  import { equationBlocks } from '@shared/views/outlines/recipe';
  import { holdingsTable } from '@shared/views/forecast/risk-wording';
  import type { TableDescription } from '@shared/views/tables/table';
  import type { Snippet } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Equations from '../../components/Equations.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import WeeklyButton from '../correlation/WeeklyButton.svelte';

  /** What a forecast and a backtest both begin and end with. */
  interface Props {
    run: ForecastRun | BacktestRun;
    design: string;
    answer: Pick<Outline, 'headlines' | 'verdict'>;
    /** The first goes under the equations. */
    estimates: TableDescription[];
    charts?: ChartDescription[];
    children: Snippet;
  }

  const { run, design, answer, estimates, charts = [], children }: Props = $props();
  const { result } = $derived(run);
  const holdings = $derived(holdingsTable(result.holdings));
</script>

<article class="stack" aria-label="Result of the {run.kind}">
  <div>
    <RunHeading {run} />
    <p class="muted">{design}</p>
  </div>
  <div class:pinned={result.status !== 'converged'}>
    <Answer {...answer}>
      {#snippet actions()}<WeeklyButton {run} />{/snippet}
    </Answer>
  </div>
  <Warnings warnings={result.warnings} />
  {@render children()}
  {#if holdings.rows.length > 0}<TableCard table={holdings} />{/if}
  {#if result.recipe}
    <Card title={estimates[0].title} notes={estimates[0].notes}>
      <Equations lines={equationBlocks(result.recipe).flatMap((block) => ('lines' in block ? block.lines : []))} />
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
