<script lang="ts">
  import { warningName, withoutFlags } from '@shared/views/text/warnings';
  import Notice from './Notice.svelte';

  const { warnings }: { warnings: { code: string; message: string }[] } = $props();
</script>

{#if warnings.length}
  <Notice tone="warning">
    <ul aria-label="Warnings">
      {#each warnings as { code, message }, index (index)}
        <li><strong>{warningName({ code })}</strong><span>{withoutFlags(message)}</span></li>
      {/each}
    </ul>
  </Notice>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 12px;
  }

  li {
    display: grid;
    grid-column: span 2;
    grid-template-columns: subgrid;
  }

  strong {
    color: var(--concern);
    white-space: nowrap;
  }
</style>
