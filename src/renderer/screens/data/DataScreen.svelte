<script lang="ts">
  import { seriesCharts } from '@shared/views/data/charts';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Notice from '../../components/Notice.svelte';
  import ReadingNotes from '../../components/ReadingNotes.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import { rereader } from '../../state/rereader.svelte';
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
  <h2>This file needs an answer before it can be used</h2>
{/if}
{#if !dataset}
  <Notice tone="info">This is the run’s own copy of its data. To read the file differently, open its dataset.</Notice>
{/if}
<Warnings {warnings} />
<div class:with-aside={dataset}>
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
  {#if dataset}<ImportSettings {dataset} />{/if}
</div>
{#if data?.series.length === 1}
  <div class="stack" class:outdated={isOutdated}>
    {#key analysis}<Exploration {analysis} units={data} />{/key}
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
