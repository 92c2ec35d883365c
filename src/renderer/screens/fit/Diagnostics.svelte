<script lang="ts">
  import type { FitRun } from '@shared/records';
  import * as charts from '@shared/views/fit/diagnostic-charts';
  import { testsTable } from '@shared/views/fit/test-table';
  import ChartCard from '../../charts/ChartCard.svelte';
  import TableCard from '../../components/TableCard.svelte';

  const { run }: { run: FitRun } = $props();
  const shapes = $derived([charts.quantileChart(run), charts.histogramChart(run), charts.newsImpactChart(run)]);
</script>

<div id="diagnostics"><TableCard table={testsTable('Diagnostics', run.result.diagnostics)} /></div>
<ChartCard description={charts.residualChart(run)} height={180} />
<div class="columns pairs">
  {#each charts.residualCorrelograms(run) as description (description.title)}
    <ChartCard {description} height={170} />
  {/each}
</div>
<div class="columns">
  {#each shapes as description (description.title)}<ChartCard {description} height={230} />{/each}
</div>

<style>
  #diagnostics {
    scroll-margin-top: 12px;
  }

  .pairs {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
</style>
