<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<!-- How many charts there are depends on the study, so a short last row stretches, and four make a square. -->
<div>{@render children()}</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 12px;
  }

  div > :global(*) {
    flex: 1 1 max(310px, 30%);
  }

  div:has(> :global(:nth-child(4):last-child)) > :global(*) {
    flex-basis: max(310px, 45%);
  }
</style>
