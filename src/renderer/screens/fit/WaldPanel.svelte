<script lang="ts">
  import type { TestResult } from '@shared/results/common';
  import type { FitResult } from '@shared/results/fit';
  import Card from '../../components/Card.svelte';
  import TestOutcome from '../../components/TestOutcome.svelte';
  import TextField from '../../components/TextField.svelte';
  import { NOT_A_NUMBER, parseNumber } from '../../model-form/numbers';
  import { Latest } from '../../state/latest.svelte';
  import { tasks } from '../../state/tasks.svelte';

  const { result }: { result: FitResult } = $props();
  const names = $derived(result.covariance?.names ?? []);
  const typed = $state<Record<string, string>>({});
  const test = new Latest<TestResult>();

  const stated = $derived(names.filter((name) => typed[name]?.trim()));
  const unreadable = $derived(stated.filter((name) => parseNumber(typed[name]) === null));

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const values = Object.fromEntries(stated.map((name) => [name, parseNumber(typed[name]) ?? NaN]));
    void test.ask((signal) => tasks.call('Testing', 'waldTest', { id: result.id, values }, signal));
  }
</script>

<Card title="Wald test">
  {#if names.length === 0}
    <p class="muted">This fit has no standard errors, so there is nothing to test.</p>
  {:else}
    <p class="note">State a value for one or more parameters, and they are tested jointly.</p>
    <form class="fields" aria-label="Wald test" onsubmit={submit} oninput={() => test.set(null)}>
      {#each names as name (name)}
        <TextField
          label={name}
          placeholder="any"
          width={112}
          bind:value={() => typed[name] ?? '', (text) => (typed[name] = text)}
          error={unreadable.includes(name) ? NOT_A_NUMBER : undefined}
        />
      {/each}
      <button type="submit" class="beside-fields" disabled={stated.length === 0 || unreadable.length > 0}>Test</button>
    </form>
    <TestOutcome {test} />
  {/if}
</Card>
