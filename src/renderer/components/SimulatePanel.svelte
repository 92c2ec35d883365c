<script lang="ts">
  import type { CorrelationRun, FitRun } from '@shared/records';
  import { untrack } from 'svelte';
  import { parseNumber } from '../model-form/numbers';
  import { workspace } from '../state/workspace.svelte';
  import Card from './Card.svelte';
  import TextField from './TextField.svelte';

  const { run }: { run: FitRun | CorrelationRun } = $props();
  const FIELDS = { length: 'Returns', burnIn: 'Burn-in', seed: 'Seed' };
  type Name = keyof typeof FIELDS;
  const NAMES = Object.keys(FIELDS) as Name[];
  const typed = $state({ length: untrack(() => String(run.result.n)), burnIn: '1000', seed: '1' });

  const valueOf = (name: Name): number => parseNumber(typed[name]) ?? NaN;
  const unreadable = $derived(NAMES.filter((name) => !(Number.isInteger(valueOf(name)) && valueOf(name) >= 0)));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const [length, burnIn, seed] = NAMES.map(valueOf);
    void workspace.addSimulated({ from: { type: 'run', id: run.id }, length, burnIn, seed });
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
  </form>
</Card>
