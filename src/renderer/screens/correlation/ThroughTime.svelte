<script lang="ts">
  import type { CorrelationRun } from '@shared/records';
  import type { CorrelationPath } from '@shared/results/correlation';
  import { correlationPathChart } from '@shared/views/correlation/charts';
  import { untrack } from 'svelte';
  import ChartCard from '../../charts/ChartCard.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { Latest } from '../../state/latest.svelte';
  import { tasks } from '../../state/tasks.svelte';

  let { run, pair = $bindable() }: { run: CorrelationRun; pair: [number, number] } = $props();
  const assets = $derived(run.data.series.map(({ name }, value) => ({ value, label: name })));
  const path = new Latest<CorrelationPath>();

  /** Choosing the other one's asset swaps the two. */
  function choose(place: 0 | 1, asset: number): void {
    const other = pair[1 - place] === asset ? pair[place] : pair[1 - place];
    pair = place ? [other, asset] : [asset, other];
  }

  $effect(() => {
    const request = { id: run.id, pair: $state.snapshot(pair) };
    untrack(() => path.ask((signal) => tasks.call('Tracing the correlation', 'correlationPath', request, signal)));
  });
</script>

{#if assets.length > 2}
  <div class="fields">
    <SelectField label="Correlation of" choices={assets} bind:value={() => pair[0], (asset) => choose(0, asset)} />
    <SelectField label="with" choices={assets} bind:value={() => pair[1], (asset) => choose(1, asset)} />
  </div>
{/if}
<FailureNotice title="The correlation could not be traced" failure={path.failure} />
{#if path.value}<ChartCard description={correlationPathChart(run, path.value)} height={220} />{/if}
