<script lang="ts">
  import { studyAnswer } from '@shared/views/study/answer';
  import { designTable } from '@shared/views/study/design';
  import { exclusionsTable } from '@shared/views/study/tables';
  import { exclusionCharts, trendCharts } from '@shared/views/study/trend-charts';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Answer from '../../components/Answer.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import RunHeading from '../../components/RunHeading.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { studies } from '../../state/studies.svelte';
  import type { StudyBoard } from '../../state/study-board.svelte';
  import Distributions from './Distributions.svelte';
  import FurtherMeasures from './FurtherMeasures.svelte';
  import StudyProgress from './StudyProgress.svelte';
  import StudyTables from './StudyTables.svelte';
  import Tiles from './Tiles.svelte';
  import ViewControls from './ViewControls.svelte';

  const { board }: { board: StudyBoard } = $props();
  const { view } = $derived(board);
  const { run, quantity } = $derived(view);
  const exclusions = $derived(exclusionsTable(run));
  const trends = $derived([...trendCharts(run, quantity, view), ...exclusionCharts(run, view)]);
</script>

<article class="stack" aria-label="Study">
  <RunHeading {run} model={run.result.study.title}>
    <button type="button" class="link" onclick={() => studies.build(run.result.study)}>Edit a copy</button>
    <button type="button" class="link" onclick={() => studies.build()}>New study</button>
  </RunHeading>
  {#if run.status === 'unfinished'}<StudyProgress {run} />{/if}
  {#if run.result.cells.length > 0}<Answer {...studyAnswer(run, quantity)} />{/if}
  <ViewControls {board} />
  <FailureNotice title="The view could not be brought up to date" failure={board.latest.failure} />
  {#if run.result.cells.length === 0}
    <EmptyState title="No figures yet"><p>The charts and tables fill in as replications are saved.</p></EmptyState>
  {:else}
    {#if trends.length > 0}
      <Tiles>
        {#each trends as description (description.title)}<ChartCard {description} />{/each}
      </Tiles>
    {/if}
    <Warnings warnings={run.result.warnings} />
    <FurtherMeasures {view} />
    <Distributions {view} />
    <StudyTables {view} />
    {#if exclusions.rows.length > 0}<TableCard table={exclusions} />{/if}
  {/if}
  <TableCard table={designTable(run.details.plan)} />
</article>
