<script lang="ts">
  import type { Finding } from '@shared/import';
  import { withoutFlags } from '@shared/views/text/warnings';
  import Card from './Card.svelte';

  /** `decisions` are the importer's, for where its controls aren't there to show them. */
  const { findings, decisions }: { findings: Finding[]; decisions: string[] } = $props();
</script>

{#if findings.length + decisions.length > 0}
  <Card title="Notes on the data">
    {#each findings as { message }, index (index)}<p>{withoutFlags(message)}</p>{/each}
    {#if decisions.length}<p class="note">{decisions.join(' ')}</p>{/if}
  </Card>
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
