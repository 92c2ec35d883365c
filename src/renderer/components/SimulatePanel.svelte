<script lang="ts">
  import type { RequestOf } from '@shared/api';
  import type { CorrelationRun, FitRun } from '@shared/records';
  import { simulatedColumns } from '@shared/results/simulation';
  import { seriesCsv } from '@shared/views/data/series-csv';
  import { untrack } from 'svelte';
  import { bridge } from '../bridge';
  import { parseNumber } from '../model-form/numbers';
  import { alerts } from '../state/alerts.svelte';
  import { tasks } from '../state/tasks.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Card from './Card.svelte';
  import TextField from './TextField.svelte';

  const { run }: { run: FitRun | CorrelationRun } = $props();
  const FIELDS = { length: 'Returns', burnIn: 'Burn-in', seed: 'Seed' };
  type Name = keyof typeof FIELDS;
  const NAMES = Object.keys(FIELDS) as Name[];
  const typed = $state({ length: untrack(() => String(run.result.n)), burnIn: '1000', seed: '1' });
  let latent = $state(false);

  const valueOf = (name: Name): number => parseNumber(typed[name]) ?? NaN;
  const unreadable = $derived(NAMES.filter((name) => !(Number.isInteger(valueOf(name)) && valueOf(name) >= 0)));

  function request(): RequestOf<'simulateDataset'> {
    const [length, burnIn, seed] = NAMES.map(valueOf);
    return { from: { type: 'run', id: run.id }, length, burnIn, seed, latent };
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void workspace.addSimulated(request());
  }

  async function save(): Promise<void> {
    const simulation = alerts.unwrap('Nothing was simulated', await tasks.call('Simulating', 'simulate', request()));
    if (!simulation) return;
    const bytes = new TextEncoder().encode([...seriesCsv(simulatedColumns(simulation.series))].join(''));
    alerts.unwrap('The path could not be saved', await bridge.saveFile({ name: 'simulated.csv', bytes }));
  }
</script>

<Card title="Simulate from this fit">
  <p class="note">
    Draws returns from the fitted model, and keeps them as a dataset. The same seed gives the same path.
  </p>
  <form class="fields" aria-label="Simulate" onsubmit={submit}>
    {#each NAMES as name (name)}
      <TextField
        label={FIELDS[name]}
        width={112}
        bind:value={typed[name]}
        error={unreadable.includes(name) ? 'Enter a whole number.' : undefined}
      />
    {/each}
    <button type="submit" class="beside-fields" disabled={unreadable.length > 0}>Simulate</button>
    <button type="button" class="beside-fields" disabled={unreadable.length > 0} onclick={save}>Save as CSV</button>
  </form>
  <label class="check"><input type="checkbox" bind:checked={latent} />With the true volatility and shocks</label>
</Card>
