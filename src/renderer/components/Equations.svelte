<script lang="ts">
  import { equationParts } from '@shared/views/fit/equation';

  const { lines }: { lines: string[] } = $props();
  const TAGS = { base: 'span', sub: 'sub', super: 'sup' };
</script>

<div role="group" aria-label="Equations">
  {#each lines as line (line)}
    <p>
      {#each equationParts(line) as { text, position }, index (index)}
        <svelte:element this={TAGS[position]}>{text}</svelte:element>
      {/each}
    </p>
  {/each}
</div>

<style>
  div {
    padding: 8px 12px;
    border-radius: 6px;
    background: var(--page);
    font-size: 13.5px;
    line-height: 1.75;
    text-align: left;
  }

  p {
    padding-left: 24px;
    text-indent: -24px;
  }

  p > :global(:is(sub, sup)) {
    font-size: 10px;
    line-height: 0;
  }
</style>
