<script lang="ts">
  import { inShownUnits } from '@shared/views/forecast/risk-wording';
  import EmptyState from '../../components/EmptyState.svelte';
  import FormChanged from '../../components/FormChanged.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import type { Analysis } from '../../state/analysis.svelte';
  import BacktestForm from './BacktestForm.svelte';
  import BacktestReport from './BacktestReport.svelte';
  import ForecastForm from './ForecastForm.svelte';
  import ForecastReport from './ForecastReport.svelte';

  const VIEWS = { forecast: 'Forecast', backtest: 'Backtest' };

  const { analysis }: { analysis: Analysis } = $props();
  const desk = $derived(analysis.risk);
  const form = $derived(desk[desk.view]);
  const run = $derived(desk.shown && inShownUnits(desk.shown));
</script>

<Segmented label="Kind of analysis" choices={VIEWS} bind:value={() => desk.view, (view) => desk.turnTo(view)} />
{#if desk.view === 'forecast'}<ForecastForm {desk} />{:else}<BacktestForm {desk} />{/if}
{#if run}
  {#if !desk.isAsShown}<FormChanged shown="run #{run.id}, {run.name}" onrestore={() => desk.restore()} />{/if}
  {#key run}
    {#if run.kind === 'forecast'}<ForecastReport {run} />{:else}<BacktestReport {run} />{/if}
  {/key}
{:else if form.result.pending}
  <EmptyState title="Working…"><p>The result will appear here, and in the list of runs.</p></EmptyState>
{:else if desk.view === 'forecast'}
  <EmptyState title="What the model expects next">
    <p>
      Press Forecast for volatility, value at risk and expected shortfall. The recommended blend needs no settings; your
      own fits are under Model. To bring a stored run up to date, add the newer file, then choose that run under Model
      and the file under Data.
    </p>
  </EmptyState>
{:else}
  <EmptyState title="Would its value at risk have held?">
    <p>Press Run backtest to refit the model through the data, and test each forecast on the return that followed.</p>
  </EmptyState>
{/if}
