<script lang="ts">
  import type { Snippet } from 'svelte';
  import CopyTable from './CopyTable.svelte';
  import { gatherTables } from './export-context';

  interface Props {
    title: string;
    notes?: string[];
    actions?: Snippet;
    children: Snippet;
  }

  const { title, notes = [], actions, children }: Props = $props();
  const tables = gatherTables();
</script>

<section class="panel">
  <header>
    <h3 class="ellipsis">{title}</h3>
    {@render actions?.()}
    {#each tables as [key, table] (key)}<div class="copy"><CopyTable {table} /></div>{/each}
  </header>
  {@render children()}
  {#if notes.length}<p class="note">{notes.join(' ')}</p>{/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }

  header {
    display: flex;
    align-items: center;
    gap: 12px;
  }

  h3 {
    margin-right: auto;
  }

  .copy {
    position: relative;
    display: flex;
    margin: -3px -6px -3px 0;
  }
</style>
