<script lang="ts">
  import type { BacktestRun, CorrelationRun, ForecastRun } from '@shared/records';
  import { repeatWeekly } from '../../state/weekly';

  /** The remedy for markets that close at different hours. */
  const { run }: { run: CorrelationRun | ForecastRun | BacktestRun } = $props();
  const isOffered = $derived(run.result.data.to && run.result.warnings.some(({ code }) => code === 'asynchronous'));
</script>

{#if isOffered}<button type="button" onclick={() => repeatWeekly(run)}>Use weekly returns</button>{/if}
