<script lang="ts">
  import IconButton from '../components/IconButton.svelte';
  import type { DrawnChart } from './draw-chart';

  const { chart, title, zoomed }: { chart: DrawnChart | null; title: string; zoomed: boolean } = $props();
  let group: HTMLElement;

  function pan(direction: 1 | -1): void {
    chart?.pan({ x: (-direction * chart.width) / 3 });
  }

  function reset(): void {
    chart?.resetZoom('none');
    // The button that was pressed is about to go.
    group.querySelector<HTMLElement>('button:last-child')?.focus();
  }
</script>

<div bind:this={group} role="group" aria-label="Zoom of {title}">
  {#if zoomed}
    <button type="button" class="link" onclick={reset}>Reset zoom</button>
    <IconButton icon="left" label="Move left" onclick={() => pan(-1)} />
    <IconButton icon="right" label="Move right" onclick={() => pan(1)} />
  {/if}
  <IconButton
    icon="zoom"
    label="Zoom in"
    hint="Zoom in; or drag across the chart, or hold Ctrl and scroll"
    onclick={() => chart?.zoom({ x: 1.5 })}
  />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    margin: -3px -6px -3px 0;
  }

  .link {
    margin-right: 6px;
    font-size: 12px;
  }
</style>
