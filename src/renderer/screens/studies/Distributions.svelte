<script lang="ts">
  import type { FitRun } from '@shared/records';
  import {
    distributionsBySeries,
    estimatesHistogram,
    estimatesQuantileChart,
    levelCharts,
  } from '@shared/views/study/distribution-charts';
  import type { SeriesDistribution } from '@shared/views/study/distribution-charts';
  import { extremesTable } from '@shared/views/study/extremes';
  import { seriesHeading } from '@shared/views/study/series';
  import { onDestroy } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { Latest } from '../../state/latest.svelte';
  import { library } from '../../state/library.svelte';
  import type { StudyView } from '../../state/study-board.svelte';
  import { tasks } from '../../state/tasks.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { choicesOf } from './choices';

  const { view }: { view: StudyView } = $props();
  const { run, quantity } = $derived(view);
  const all = $derived(distributionsBySeries(run, view.distributions, quantity));
  const drawn = $derived(all.filter(({ quantiles }) => quantiles.x.length > 0));
  let chosenLabel = $state('');
  const chosen = $derived(all.find(({ label }) => label === chosenLabel) ?? all.at(0));
  const opening = new Latest<FitRun>();
  let retry = $state.raw<(() => void) | null>(null);
  let tried = $state(0);

  onDestroy(() => opening.set(null));

  async function open(cell: SeriesDistribution, replication: number, byLikelihood = false): Promise<void> {
    const { point, sampleSize, generator, fit } = cell;
    const { assets = [] } = run.details.plan.fits[fit].quantities.find(({ name }) => name === cell.quantity) ?? {};
    const asset = assets.length > 0 && assets.every((each) => each === assets[0]) ? assets[0] : undefined;
    const request = { id: run.id, replication, point, sampleSize, generator, fit, asset, byLikelihood };
    const isWhittle = !byLikelihood && run.result.study.fits[fit].estimator.endsWith('whittle');
    [tried, retry] = [replication, isWhittle ? () => open(cell, replication, true) : null];
    const fitted = await opening.ask((signal) =>
      tasks.call(`Fitting replication ${replication}`, 'fitReplication', request, signal),
    );
    void library.refresh();
    if (fitted) workspace.show(fitted);
  }
</script>

{#if chosen}
  {@const histogram = estimatesHistogram(chosen)}
  {@const table = extremesTable(quantity, chosen.extremes)}
  <div class="columns">
    {#if drawn.length > 0}
      <ChartCard
        description={estimatesQuantileChart(drawn)}
        onpick={({ trace, point }) =>
          trace < drawn.length && open(drawn[trace], drawn[trace].quantiles.replications[point])}
      />
      {#each levelCharts(drawn) as description (description.title)}<ChartCard {description} />{/each}
    {/if}
  </div>
  {#if opening.failure}
    <div {@attach (notice) => notice.scrollIntoView({ block: 'nearest' })}>
      <FailureNotice title="Replication {tried} has no fit to show" failure={opening.failure}>
        {#snippet actions()}
          {#if retry}<button type="button" class="link" onclick={retry}>Fit it by likelihood</button>{/if}
        {/snippet}
      </FailureNotice>
    </div>
  {/if}
  {#if all.length > 1}
    <div class="fields">
      <SelectField
        label="{seriesHeading(run.details.plan)} to look into"
        choices={choicesOf(all.map(({ label }) => label))}
        bind:value={() => chosen.label, (label) => (chosenLabel = label)}
      />
    </div>
  {/if}
  <div class="columns">
    {#if histogram.traces.length > 0}<ChartCard description={histogram} />{/if}
    <Card title={table.title} notes={table.notes}>
      <DataTable {table}>
        {#snippet rowAction(index)}
          {@const { replication } = chosen.extremes[index]}
          <button
            type="button"
            class="link"
            aria-label="Open replication {replication}"
            onclick={() => open(chosen, replication)}
          >
            Open
          </button>
        {/snippet}
      </DataTable>
    </Card>
  </div>
{/if}
