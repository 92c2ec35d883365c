<script lang="ts">
  import type { ChartDescription } from '@shared/views/charts/chart';
  import { tick } from 'svelte';
  import Card from '../components/Card.svelte';
  import { chartPicture } from '../components/export-picture';
  import IconButton from '../components/IconButton.svelte';
  import { savePicture } from '../state/save-result';
  import { theme } from '../state/theme.svelte';
  import { X_AXIS_HEIGHT, Y_AXIS_WIDTH } from './axes';
  import { drawChart, type DrawnChart, type Picked } from './draw-chart';
  import Legend from './Legend.svelte';
  import ZoomControls from './ZoomControls.svelte';

  interface Props {
    description: ChartDescription;
    height?: number;
    onpick?: (picked: Picked) => void;
  }

  const { description, height = 200, onpick }: Props = $props();
  const { title, caption, x, y, traces, square } = $derived(description);
  let chart = $state.raw<DrawnChart | null>(null);
  let zoomed = $state(false);
  let wasSeen = $state(false);

  /** A screen has up to a dozen charts; drawing only those in view shows a result sooner. */
  function awaitView(frame: HTMLElement): () => void {
    const observer = new IntersectionObserver((entries) => (wasSeen ||= entries.some((entry) => entry.isIntersecting)));
    observer.observe(frame);
    return () => observer.disconnect();
  }

  function draw(canvas: HTMLCanvasElement): () => void {
    const drawn = drawChart(canvas, description, (isZoomed) => (zoomed = isZoomed), onpick);
    chart = drawn;
    return () => drawn.destroy();
  }

  async function save(): Promise<void> {
    wasSeen = true;
    await tick();
    const drawn = chart;
    if (drawn) await savePicture(title, () => chartPicture(drawn, description));
  }
</script>

<Card {title} notes={caption ? [caption] : []}>
  {#snippet actions()}
    {#if !square}<ZoomControls {chart} {title} {zoomed} />{/if}
    <span><IconButton icon="save" label="Save as PNG: {title}" hint="Save as PNG" onclick={save} /></span>
  {/snippet}
  <Legend {traces} />
  <div
    role="img"
    aria-label="{title}: {y.label} against {x.label}"
    class:square
    {@attach awaitView}
    style:min-height="{height}px"
    style:width={square ? `${height - X_AXIS_HEIGHT + Y_AXIS_WIDTH}px` : null}
  >
    {#key theme.shown}<canvas {@attach wasSeen && draw}></canvas>{/key}
  </div>
</Card>

<style>
  span {
    display: flex;
    margin: -3px -6px;
  }

  div {
    position: relative;
    flex: 1;
  }

  .square {
    flex: none;
    align-self: center;
  }

  canvas {
    position: absolute;
    /* The zoom plugin would take every touch, and the page could not be scrolled from a chart. */
    touch-action: pan-y !important;
  }
</style>
