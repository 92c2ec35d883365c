<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { RecordKind } from '../state/library.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ConfirmDelete from './ConfirmDelete.svelte';
  import RecordItem, { type ListedRecord } from './RecordItem.svelte';

  interface Props {
    kind: RecordKind;
    records: ListedRecord[];
    empty: string;
    /** Controls beside the heading. */
    children?: Snippet;
  }

  const PAGE = 100;

  const { kind, records, empty, children }: Props = $props();
  let shownCount = $state(PAGE);
  let doomed = $state.raw<ListedRecord | null>(null);
  let heading: HTMLElement;

  function settle(confirmed: boolean): void {
    if (doomed && confirmed) {
      void workspace.delete(kind, doomed.id);
      heading.focus();
    }
    doomed = null;
  }
</script>

<section aria-label="{kind}s">
  <header>
    <h2 bind:this={heading} tabindex="-1">{kind}s</h2>
    {@render children?.()}
  </header>
  <div>
    <ul>
      {#each records.slice(0, shownCount) as record (record.id)}
        <RecordItem {kind} {record} ondelete={() => (doomed = record)} />
      {:else}
        <li class="note">{empty}</li>
      {/each}
    </ul>
    {#if shownCount < records.length}
      <button type="button" class="link" onclick={() => (shownCount += PAGE)}>Show older</button>
    {/if}
  </div>
  {#if doomed}<ConfirmDelete {kind} record={doomed} onanswer={settle} />{/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-top: 1px solid var(--line);
  }

  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 32px;
    padding: 0 8px 0 14px;
  }

  h2 {
    flex: 1;
    color: var(--muted);
    font-size: 11px;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }

  div {
    padding: 0 6px 8px;
    overflow-y: auto;
  }

  li,
  .link {
    margin: 2px 8px;
  }
</style>
