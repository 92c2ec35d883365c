<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, maxHeight, children }: { label: string; maxHeight?: number; children: Snippet } = $props();

  /** It is a tab stop only while there is something to scroll to. */
  function reachByKeyboard(element: HTMLElement): () => void {
    const observer = new ResizeObserver(() => {
      const overflows = element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight;
      element.tabIndex = overflows ? 0 : -1;
    });
    for (const watched of [element, ...element.children]) observer.observe(watched);
    return () => observer.disconnect();
  }
</script>

<div role="group" aria-label={label} style:max-height={maxHeight ? `${maxHeight}px` : null} {@attach reachByKeyboard}>
  {@render children()}
</div>

<style>
  div {
    position: relative;
    overflow: auto;
  }
</style>
