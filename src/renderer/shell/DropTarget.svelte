<script lang="ts">
  import { outcomeOf } from '@shared/transport/outcome';
  import { workspace } from '../state/workspace.svelte';
  import { droppedFiles } from './folders';

  // Every element that a drag crosses reports entering and leaving, so they are counted.
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function cross(event: DragEvent, step: number): void {
    if (hasFiles(event)) depth = Math.max(0, depth + step);
  }

  function allow(event: DragEvent): void {
    if (hasFiles(event)) event.preventDefault();
  }

  async function drop(event: DragEvent): Promise<void> {
    allow(event);
    depth = 0;
    const { dataTransfer } = event;
    if (dataTransfer?.files.length) await workspace.offer(await outcomeOf(() => droppedFiles(dataTransfer)));
  }
</script>

<svelte:window
  ondragenter={(event) => cross(event, 1)}
  ondragleave={(event) => cross(event, -1)}
  ondragover={allow}
  ondrop={drop}
/>

{#if depth > 0}<div><h2>Drop a price file, several, a folder of them, or a run file</h2></div>{/if}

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
