<script lang="ts">
  import type { BacktestComparison } from '@shared/results/backtest';
  import { backtestComparisonTable } from '@shared/views/backtest/tables';
  import Card from '../../components/Card.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Latest } from '../../state/latest.svelte';
  import { library } from '../../state/library.svelte';
  import { tasks } from '../../state/tasks.svelte';

  const { id }: { id: number } = $props();
  const comparison = new Latest<BacktestComparison>();
  let otherId = $state(0);
  const others = $derived(
    library.runs
      .filter((run) => run.kind === 'backtest' && run.id !== id)
      .map((run) => ({ value: run.id, label: `#${run.id} ${run.name} · ${run.series}` })),
  );
  const table = $derived(comparison.value && backtestComparisonTable(comparison.value));

  function compare(chosen: number): void {
    otherId = chosen;
    comparison.set(null);
    if (chosen)
      void comparison.ask((signal) => tasks.call('Comparing', 'compareBacktests', { ids: [id, chosen] }, signal));
  }
</script>

<Card title="Against another backtest" notes={table?.notes}>
  {#if others.length > 0}
    <SelectField
      label="Compare with"
      width={360}
      choices={[{ value: 0, label: 'Choose a backtest…' }, ...others]}
      bind:value={() => otherId, compare}
    />
  {:else}
    <p class="note">Backtest another model on the same data to test which forecasts better.</p>
  {/if}
  <FailureNotice title="No test was made" failure={comparison.failure} />
  <Warnings warnings={comparison.value?.warnings ?? []} />
  {#if table}<DataTable {table} />{/if}
</Card>
