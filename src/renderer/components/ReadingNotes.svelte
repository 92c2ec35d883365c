<script lang="ts">
  import type { ImportedData } from '@shared/import';
  import Card from './Card.svelte';

  const { data }: { data: Pick<ImportedData, 'notes' | 'findings'> } = $props();
  const sentences = $derived([...data.notes, ...data.findings.map(({ message }) => message)]);
</script>

{#if sentences.length}
  <Card title="How the data were read">
    <ul class="muted">
      {#each sentences as sentence, index (index)}<li>{sentence}</li>{/each}
    </ul>
  </Card>
{/if}

<style>
  ul {
    padding-left: 16px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
</style>
