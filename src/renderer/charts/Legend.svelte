<script lang="ts">
  import type { Trace } from '@shared/views/charts/chart';
  import { bandSwatchOpacity, legendEntries } from '@shared/views/charts/legend';
  import { colourVariable } from './palette';

  const { traces }: { traces: Trace[] } = $props();
  const entries = $derived(legendEntries(traces));
</script>

{#if entries.length > 0}
  <ul class="note">
    {#each entries as trace (trace.label)}
      {@const { label, mark, colour } = trace}
      <li>
        <span
          class="swatch {mark}"
          class:guide={colour === 'guide'}
          style:color="var({colourVariable(colour)})"
          style:opacity={mark === 'band' ? bandSwatchOpacity(trace, traces) : undefined}
        ></span>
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
  }

  .points {
    height: 8px;
    border: 0;
    border-radius: 50%;
    background: currentColor;
  }
</style>
