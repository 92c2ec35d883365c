<script lang="ts">
  import { formatFixed } from '@shared/views/text/format';
  import { themeValue } from '../../charts/palette';
  import Card from '../../components/Card.svelte';
  import { theme } from '../../state/theme.svelte';

  /** For more assets than a table can hold: a pixel for each pair, enlarged. */
  const { names, matrix, onpick }: { names: string[]; matrix: number[][]; onpick: (pair: [number, number]) => void } =
    $props();
  /** With more, a row is thinner than its name. */
  const MOST_NAMED = 36;
  /** A whole number of pixels for each cell, so that all are equal. */
  const side = $derived(names.length * Math.max(1, Math.floor(480 / names.length)));
  let pointed = $state<[number, number] | null>(null);

  function paint(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d');
    if (!context) return;
    const [positive, negative] = ['--series-0', '--series-1'].map(themeValue);
    matrix.forEach((row, i) =>
      row.forEach((value, j) => {
        context.fillStyle = value < 0 ? negative : positive;
        context.globalAlpha = Math.abs(value);
        context.fillRect(j, i, 1, 1);
      }),
    );
  }

  function point({ offsetX, offsetY, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): void {
    const place = (offset: number): number =>
      Math.min(names.length - 1, Math.max(0, Math.floor((offset / currentTarget.clientWidth) * names.length)));
    pointed = [place(offsetY), place(offsetX)];
  }
</script>

<Card
  title="Heat map of the correlations"
  notes={[
    'Assets run in their order from the top left. Blue is positive, orange negative, and a fuller colour is stronger.',
  ]}
>
  <div
    class="map"
    style:--side="{side}px"
    role="img"
    aria-label="Heat map of the correlations of {names.length} assets"
  >
    {#if names.length <= MOST_NAMED}
      {#each ['across', 'down'] as edge (edge)}
        <div class="names {edge}">
          {#each names as name, index (index)}<span class="ellipsis">{name}</span>{/each}
        </div>
      {/each}
    {/if}
    {#key theme.shown}
      <canvas
        width={names.length}
        height={names.length}
        {@attach paint}
        onpointermove={point}
        onpointerleave={() => (pointed = null)}
        onpointerup={() => pointed && pointed[0] !== pointed[1] && onpick(pointed)}
      ></canvas>
    {/key}
  </div>
  <p>
    {#if pointed}
      {names[pointed[0]]} and {names[pointed[1]]}: <strong>{formatFixed(matrix[pointed[0]][pointed[1]], 4)}</strong>
    {:else}
      <span class="muted">Point at a cell for its pair, and click to trace it through time.</span>
    {/if}
  </p>
</Card>

<style>
  .map {
    display: grid;
    grid-template: '. across' auto 'down cells' var(--side) / auto var(--side);
    justify-content: center;
    gap: 6px;
  }

  .names {
    display: grid;
    grid-auto-rows: minmax(0, 1fr);
    align-items: center;
    max-inline-size: 120px;
    color: var(--muted);
    font-size: 11px;
    line-height: 13px;
    text-align: end;
  }

  .across {
    grid-area: across;
    writing-mode: vertical-lr;
  }

  .down {
    grid-area: down;
  }

  canvas {
    grid-area: cells;
    width: 100%;
    outline: 1px solid var(--line);
    image-rendering: pixelated;
    cursor: crosshair;
  }
</style>
