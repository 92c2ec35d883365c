<script lang="ts">
  import type { SourceFile } from '@shared/import';
  import { alerts } from '../state/alerts.svelte';
  import { workspace } from '../state/workspace.svelte';

  // Every element that a drag crosses reports entering and leaving, so they are counted.
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function cross(event: DragEvent, step: number): void {
    if (hasFiles(event)) depth = Math.max(0, depth + step);
  }

  function allow(event: DragEvent): void {
    if (hasFiles(event)) event.preventDefault();
  }

  async function read(file: File): Promise<SourceFile> {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  }

  async function drop(event: DragEvent): Promise<void> {
    allow(event);
    depth = 0;
    const files = await Promise.all([...(event.dataTransfer?.files ?? [])].map(read)).catch(() => null);
    if (files === null) {
      const message = 'It may be a folder, or too large, or no longer there. Drop a file of prices or returns.';
      alerts.add('What was dropped could not be opened', { kind: 'refused', message });
    } else if (files.length) await workspace.addFiles(files);
  }
</script>

<svelte:window
  ondragenter={(event) => cross(event, 1)}
  ondragleave={(event) => cross(event, -1)}
  ondragover={allow}
  ondrop={drop}
/>

{#if depth > 0}<div><h2>Drop the file to read and fit it</h2></div>{/if}

<style>
  div {
    position: fixed;
    inset: 8px;
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    pointer-events: none;
  }
</style>
