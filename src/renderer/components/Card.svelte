<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    notes?: string[];
    actions?: Snippet;
    children: Snippet;
  }

  const { title, notes = [], actions, children }: Props = $props();
</script>

<section class="panel">
  <header>
    <h3 class="ellipsis">{title}</h3>
    {@render actions?.()}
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
    justify-content: space-between;
    gap: 12px;
  }
</style>
