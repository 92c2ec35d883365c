<script lang="ts">
  import type { Trace } from '@shared/views/chart';
  import { colourVariable } from './palette';

  const { traces }: { traces: Trace[] } = $props();
  const entries = $derived(traces.filter(({ label }, at) => traces.findIndex((first) => first.label === label) === at));
</script>

{#if entries.length > 1}
  <ul class="note">
    {#each entries as { label, mark, colour } (label)}
      <li>
        <span class="swatch {mark}" class:guide={colour === 'guide'} style:color="var({colourVariable(colour)})"></span>
        <span class="ellipsis">{label}</span>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
  }

  li {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
  }

  .swatch {
    flex: none;
    width: 14px;
    border-top: 2px solid;
  }

  .guide {
    border-top: 1px dashed;
  }

  .bars,
  .points {
    width: 8px;
    border-top-width: 8px;
  }

  .band {
    border-top-width: 8px;
    opacity: 0.3;
  }

  .points {
    height: 8px;
    border: 0;
    border-radius: 50%;
    background: currentColor;
  }
</style>
