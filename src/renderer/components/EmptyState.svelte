<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<div>
  <h2>{title}</h2>
  {@render children()}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 12px;
    padding: 56px 24px;
    border: 1px dashed var(--line-strong);
    border-radius: 8px;
    text-align: center;
  }

  div > :global(p) {
    max-width: 480px;
    color: var(--muted);
  }
</style>
