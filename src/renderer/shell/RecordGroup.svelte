<script lang="ts">
  import type { Group } from '../state/groups';
  import { listedDataset, listedRun, type ListedRecord } from './listed-records';
  import RecordItem from './RecordItem.svelte';

  interface Props {
    group: Group;
    /** How many of its runs are shown at first. The one that is open always is. */
    firstCount: number;
    ondelete: (record: ListedRecord) => void;
  }

  const PAGE = 50;

  const { group, firstCount, ondelete }: Props = $props();
  const { head } = $derived(group);
  let moreCount = $state(0);
  const heading = $derived(
    'dataset' in head ? listedDataset(head.dataset) : 'batch' in head ? listedRun(head.batch) : head.title,
  );
  const runs = $derived(group.runs.map(listedRun).filter(({ isOpen }, at) => isOpen || at < firstCount + moreCount));
  const name = $derived(typeof heading === 'string' ? heading : heading.name);
</script>

<ul aria-label={name}>
  {#if typeof heading === 'string'}
    <li class="title ellipsis" title={heading}>{heading}</li>
  {:else}
    {#key heading.id}<RecordItem record={heading} isHead ondelete={() => ondelete(heading)} />{/key}
  {/if}
  {#each runs as record (record.id)}<RecordItem {record} ondelete={() => ondelete(record)} />{/each}
  {#if runs.length < group.runs.length}
    <li class="more">
      <button type="button" class="link" onclick={() => (moreCount += PAGE)}>
        {group.runs.length - runs.length} older
      </button>
    </li>
  {:else if moreCount > 0}
    <li class="more"><button type="button" class="link" onclick={() => (moreCount = 0)}>Fewer</button></li>
  {/if}
</ul>

<style>
  ul {
    margin-bottom: 6px;
  }

  .title {
    padding: 6px 8px 3px;
    font-weight: 600;
  }

  .more {
    margin-left: 10px;
    padding: 2px 0 2px 11px;
    border-left: 1px solid var(--line-strong);
    font-size: 12px;
  }
</style>
