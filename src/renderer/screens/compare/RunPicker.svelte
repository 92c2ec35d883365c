<script lang="ts">
  import type { RunSummary } from '@shared/records';
  import { runLabel } from '@shared/views/fit/comparison-table';
  import Card from '../../components/Card.svelte';
  import Scroller from '../../components/Scroller.svelte';
  import { comparison, MAX_COMPARED } from '../../state/comparison.svelte';

  /** More than are in view at once. */
  const SEARCH_FROM = 16;

  const { fits }: { fits: RunSummary[] } = $props();
  const isChosen = (id: number): boolean => comparison.ids.includes(id);
  let search = $state('');
  const words = $derived(search.toLowerCase().split(/\s+/));
  const found = $derived(
    fits.filter(
      (run) => isChosen(run.id) || words.every((word) => `${runLabel(run)} ${run.series}`.toLowerCase().includes(word)),
    ),
  );

  function choose(id: number, isOn: boolean): void {
    if (isOn) void comparison.add(id);
    else comparison.remove(id);
  }
</script>

<Card title="Fits to compare">
  {#snippet actions()}<span class="note">
      {comparison.ids.length} chosen, of at most {MAX_COMPARED}
    </span>{#if fits.length >= SEARCH_FROM}<input
        type="search"
        aria-label="Find a fit"
        placeholder="Find a fit"
        bind:value={search}
      />{/if}{/snippet}
  <Scroller label="Fits" maxHeight={124}>
    <div class="columns">
      {#each found as run (run.id)}
        <label class="check">
          <input
            type="checkbox"
            disabled={!isChosen(run.id) && comparison.ids.length >= MAX_COMPARED}
            bind:checked={() => isChosen(run.id), (isOn) => choose(run.id, isOn)}
          />
          <span class="ellipsis" title="{runLabel(run)} · {run.series}">
            {runLabel(run)}
            {#if run.status !== 'converged'}<span class="error">not converged</span>{/if}
            <span class="note">{run.series}</span>
          </span>
        </label>
      {/each}
    </div>
  </Scroller>
</Card>

<style>
  .columns {
    gap: 0 12px;
    padding-left: 3px;
  }
</style>
