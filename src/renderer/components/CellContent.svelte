<script lang="ts">
  import { tailOf } from '@shared/views/tables/decimal-alignment';
  import { sparkPoints } from '@shared/views/tables/sparkline';
  import type { Cell, Column } from '@shared/views/tables/table';
  import Icon from './Icon.svelte';

  const { cell, kind, room }: { cell: Cell; kind: Column['kind']; room: string } = $props();
  const { text, value, tone, aside, spark, symbol } = $derived(cell);
  const isVerdict = $derived(kind !== 'number' && (tone === 'fine' || tone === 'concern' || tone === 'danger'));
</script>

{#snippet figure(shown: string)}
  {@const tail = tailOf(shown) ?? ''}
  {shown.slice(0, shown.length - tail.length)}<span class="tail" data-room={room}>{tail}</span>
{/snippet}

{#if symbol}<span
    class="symbol"
    aria-hidden="true"
    data-letter={symbol.normalize('NFKD').replace(/\d+$/, '')}
    data-index={/\d*$/.exec(symbol.normalize('NFKD'))?.[0]}
  ></span>{/if}<span class="{kind} {tone ?? ''}" class:verdict={isVerdict}>
  {#if isVerdict}
    <span class="mark" role="img" aria-label={tone}>
      <Icon name={tone === 'fine' ? 'tick' : tone === 'danger' ? 'stop' : 'warning'} />
    </span>
  {/if}
  {#if spark}
    <svg viewBox="-1 -1 66 18" aria-hidden="true"><polyline points={sparkPoints(spark, 64, 16).join(' ')} /></svg>
  {:else if value === undefined}{text}{:else}{@render figure(text)}{/if}
</span>
{#if aside}<span class="note" class:below={kind === 'number'}>
    {#if kind === 'number'}{@render figure(aside)}{:else}{aside}{/if}
  </span>{/if}

<style>
  .tail {
    display: inline-block;
    text-align: left;
    vertical-align: top;
    white-space: pre;
  }

  .tail::after {
    content: attr(data-room);
    display: block;
    height: 0;
    overflow: clip;
    visibility: hidden;
    font-weight: 400;
  }

  svg {
    display: block;
    width: 66px;
    fill: none;
    stroke: var(--series-0);
    stroke-linejoin: round;
  }

  /* Drawn, not written, so that a copied name is only the name. */
  .symbol {
    display: inline-block;
    width: 30px;
    font: 14px/1 'Vollab Math';
  }

  .symbol::before {
    content: attr(data-letter);
    font-style: italic;
  }

  .symbol::after {
    content: attr(data-index);
    position: relative;
    top: 3px;
    font-size: 10px;
  }

  .verdict {
    display: inline-flex;
    gap: 6px;
  }

  .fine .mark {
    color: var(--fine);
  }

  .concern:not(.prose),
  .concern .mark {
    color: var(--concern);
  }

  .danger {
    color: var(--danger);
  }

  .best {
    color: var(--accent);
    font-weight: 600;
  }

  .below {
    display: block;
  }
</style>
