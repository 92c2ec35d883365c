<script lang="ts">
  import type { CorrelationRun } from '@shared/records';
  import type { PortfolioVolatility } from '@shared/results/correlation';
  import { portfolioChart } from '@shared/views/correlation/charts';
  import { portfolioTable } from '@shared/views/correlation/tables';
  import { onMount, untrack } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Card from '../../components/Card.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Scroller from '../../components/Scroller.svelte';
  import TableCard from '../../components/TableCard.svelte';
  import TextField from '../../components/TextField.svelte';
  import { NOT_A_NUMBER } from '../../model-form/numbers';
  import { Latest } from '../../state/latest.svelte';
  import { tasks } from '../../state/tasks.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { parseAmount } from '../forecast/holdings-draft';

  const { run }: { run: CorrelationRun } = $props();
  const { series } = $derived(run.data);
  const typed = $state(untrack(() => series.map(() => String(+(1 / series.length).toPrecision(6)))));
  const weights = $derived(typed.map(parseAmount));
  const portfolio = new Latest<PortfolioVolatility>();

  function compute(event?: SubmitEvent): void {
    event?.preventDefault();
    const request = { id: run.id, weights: weights.map((weight) => weight ?? NaN) };
    void portfolio.ask((signal) => tasks.call('Weighing the portfolio', 'portfolioVolatility', request, signal));
  }

  onMount(compute);
</script>

<Card
  title="Portfolio weights"
  notes={['Shares of its value, such as 0.6, or amounts of money, such as 600,000. A short position is negative.']}
>
  <form aria-label="Portfolio" onsubmit={compute} oninput={() => portfolio.set(null)}>
    <Scroller label="Weights" maxHeight={200}>
      <div class="fields">
        {#each series as { name }, index (index)}
          <TextField
            label={name}
            width={128}
            bind:value={typed[index]}
            error={weights[index] === null ? NOT_A_NUMBER : undefined}
          />
        {/each}
        <button type="submit" class="beside-fields" disabled={weights.includes(null)}>Show volatility</button>
        {#if run.status === 'converged'}
          <button
            type="button"
            class="beside-fields"
            disabled={weights.includes(null)}
            onclick={() => workspace.forecastPortfolio(run, typed)}
          >
            Forecast its risk
          </button>
        {/if}
      </div>
    </Scroller>
  </form>
  <FailureNotice title="The portfolio could not be weighed" failure={portfolio.failure} />
</Card>
{#if portfolio.value}
  <div class="columns">
    <ChartCard description={portfolioChart(run, portfolio.value)} height={220} />
    <TableCard table={portfolioTable(run, portfolio.value)} />
  </div>
{/if}
