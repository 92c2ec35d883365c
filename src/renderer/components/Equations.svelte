<script lang="ts">
  import { symbolicPhrases, symbolKey } from '@shared/views/fit/typeset';
  import Formula from './Formula.svelte';

  /** The key names the symbols; it isn't needed beside a table that has them. */
  const { lines, withKey = true }: { lines: string[]; withKey?: boolean } = $props();
  const key = $derived(withKey ? symbolKey(lines) : []);
</script>

<div role="group" aria-label="Equations">
  {#each lines as line (line)}
    <p>
      {#each symbolicPhrases(line) as { text, isFormula }, index (index)}{#if isFormula}<Formula
            formula={text}
          />{:else}<span class="words">{text}</span>{/if}{/each}
    </p>
  {/each}
  {#if key.length}
    <p class="key">
      {#each key as { symbol, name } (name)}<span>
          <Formula formula={symbol} /> <span class="note">{name}</span>
        </span>{/each}
    </p>
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: 6px;
    padding: 10px 14px;
    border-radius: 6px;
    background: var(--page);
    font-size: 14.5px;
    text-align: left;
  }

  .words {
    font-size: 13px;
  }

  .key {
    display: flex;
    flex-wrap: wrap;
    gap: 0 18px;
  }
</style>
