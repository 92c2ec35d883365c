<script lang="ts">
  import { seriesCharts } from '@shared/views/data/charts';
  import { summaryStatisticsTable } from '@shared/views/data/tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import { rereader } from '../../state/rereader.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import DataHeading from './DataHeading.svelte';
  import Exploration from './Exploration.svelte';
  import ImportSettings from './ImportSettings.svelte';
  import Preview from './Preview.svelte';

  const { analysis }: { analysis: Analysis } = $props();
  const { dataset, data, n, exploration } = $derived(analysis);
  const isOutdated = $derived(dataset !== null && rereader.isReading(dataset));
  const findings = $derived(data?.findings.filter(({ severity }) => severity === 'warning') ?? []);
  const warnings = $derived([
    ...findings,
    ...(exploration.value?.warnings ?? []).filter(({ message }) =>
      findings.every((found) => found.message !== message),
    ),
  ]);
</script>

{#if data}
  <DataHeading {analysis} {data} {isOutdated} />
{:else}
  <header class="heading">
    <h2>This file needs an answer before it can be used</h2>
    {#if dataset?.preview.problem?.field === 'series'}
      <button
        type="button"
        class="primary"
        onclick={() => workspace.watch({ type: 'dataset', id: dataset.id, allSeries: true })}
      >
        Fit each series, as a watchlist
      </button>
    {/if}
  </header>
{/if}
{#if !dataset}
  <Notice tone="info">This is the run’s own copy of its data. To read the file differently, open its dataset.</Notice>
{/if}
<Warnings {warnings} />
<div class:with-aside={dataset || data?.series.length === 1}>
  <div class="stack" class:outdated={isOutdated} aria-busy={isOutdated}>
    {#if dataset}<Preview preview={dataset.preview} tall={!data} />{/if}
    {#if data}
      {#each seriesCharts(data.series[0], data, n) as description (description.title)}<ChartCard {description} />{/each}
      <ReadingNotes
        findings={data.findings.filter(({ severity }) => severity === 'note')}
        decisions={dataset ? [] : data.notes}
      />
    {/if}
  </div>
  <div class="stack">
    {#if dataset}<ImportSettings {dataset} />{/if}
    {#if data && exploration.value}
      <div class:outdated={isOutdated}>
        <TableCard table={summaryStatisticsTable(exploration.value.summary, data)} />
      </div>
    {/if}
  </div>
</div>
{#if data?.series.length === 1}
  <div class="stack" class:outdated={isOutdated}>
    {#key analysis}<Exploration {analysis} />{/key}
  </div>
{/if}

<style>
  .with-aside {
    align-items: start;
  }

  .outdated {
    opacity: 0.35;
    transition: opacity 0s 0.15s;
  }
</style>
