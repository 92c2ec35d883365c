<script lang="ts">
  import { lossesOf } from '@shared/study/focus';
  import { lossTable } from '@shared/views/study/tables';
  import { choiceCharts, testCharts } from '@shared/views/study/test-charts';
  import { choicesTable, jointTestsTable, residualTestsTable } from '@shared/views/study/test-tables';
  import { trendCharts } from '@shared/views/study/trend-charts';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import type { StudyView } from '../../state/study-board.svelte';
  import Tiles from './Tiles.svelte';

  const { view }: { view: StudyView } = $props();
  const { run, quantity, sampleSize, point } = $derived(view);
  const losses = $derived(lossesOf(run.details.plan));
  const charts = $derived([
    ...testCharts(run, view),
    ...choiceCharts(run, view),
    ...losses.flatMap((name) => (name === quantity ? [] : trendCharts(run, name, view))),
  ]);
  const tables = $derived([
    jointTestsTable(run, { sampleSize }),
    residualTestsTable(run, { sampleSize, point }),
    choicesTable(run, { sampleSize }),
    lossTable(run, { quantities: losses, sampleSize }),
  ]);
</script>

{#if charts.length > 0}
  <Tiles>
    {#each charts as description (description.title)}<ChartCard {description} />{/each}
  </Tiles>
{/if}
{#each tables as table, index (index)}
  {#if table.rows.length > 0}<TableCard {table} />{/if}
{/each}
