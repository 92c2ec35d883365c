<script lang="ts">
  import type { TestResult } from '@shared/results/common';
  import Card from '../../components/Card.svelte';
  import TestOutcome from '../../components/TestOutcome.svelte';
  import { Latest } from '../../state/latest.svelte';
  import { tasks } from '../../state/tasks.svelte';

  const { ids }: { ids: number[] } = $props();
  const test = new Latest<TestResult>();

  function ask(): void {
    void test.ask((signal) => tasks.call('Testing', 'likelihoodRatioTest', { ids: [ids[0], ids[1]] }, signal));
  }
</script>

<Card title="Likelihood-ratio test">
  <div class="row">
    {#if ids.length === 2}<button type="button" onclick={ask}>Test #{ids[0]} against #{ids[1]}</button>{/if}
    <p class="note">It takes exactly two fits of the same observations, one a special case of the other.</p>
  </div>
  <TestOutcome {test} />
</Card>
