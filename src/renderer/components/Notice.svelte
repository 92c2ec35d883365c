<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';

  interface Props {
    tone: 'info' | 'tick' | 'warning' | 'stop';
    title?: string;
    children?: Snippet;
    actions?: Snippet;
  }

  const { tone, title, children, actions }: Props = $props();
</script>

<div class="notice {tone}" role={tone === 'stop' ? 'alert' : 'status'}>
  <span class="mark"><Icon name={tone} /></span>
  <div class="text">
    {#if title}<strong>{title}</strong>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    --ink: var(--accent);
    display: flex;
    align-items: baseline;
    gap: 8px;
    padding: 8px 12px;
    border: 1px solid color-mix(in srgb, var(--ink) 35%, transparent);
    border-radius: 8px;
    background: var(--accent-soft);
  }

  .tick {
    --ink: var(--fine);
    background: var(--fine-soft);
  }

  .warning {
    --ink: var(--concern);
    background: var(--concern-soft);
  }

  .stop {
    --ink: var(--danger);
    background: var(--danger-soft);
  }

  .mark,
  strong {
    color: var(--ink);
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 6px;
    max-width: 55%;
  }

  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
