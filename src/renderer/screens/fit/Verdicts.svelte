<script lang="ts">
  import type { FitResult } from '@shared/results/fit';
  import { counted } from '@shared/views/text/format';
  import Icon from '../../components/Icon.svelte';

  const { result }: { result: FitResult } = $props();
  const { status, warnings, diagnostics } = $derived(result);
  const concerns = $derived(diagnostics.filter(({ verdict }) => verdict === 'concern').length);
</script>

{#if status === 'converged'}
  <span class="badge fine"><Icon name="tick" />Converged</span>
{:else}
  <span class="badge failed"><Icon name="stop" />Not converged</span>
{/if}
{#if warnings.length}<span class="badge"><Icon name="warning" />{counted(warnings.length, 'warning')}</span>{/if}
{#if concerns}
  <button type="button" class="badge" onclick={() => document.getElementById('diagnostics')?.scrollIntoView()}>
    Concern in {concerns} of {counted(diagnostics.length, 'diagnostic')}
  </button>
{/if}

<style>
  .badge {
    display: inline-flex;
    align-items: center;
    gap: 4px;
    height: 22px;
    padding: 0 9px;
    border: 0;
    border-radius: 11px;
    background-color: var(--concern-soft);
    box-shadow: inset 0 0 0 1px color-mix(in srgb, currentColor 25%, transparent);
    color: var(--concern);
    font-size: 12px;
    font-weight: 500;
  }

  .fine {
    background: var(--fine-soft);
    color: var(--fine);
  }

  .failed {
    background: var(--danger);
    color: var(--on-accent);
  }
</style>
