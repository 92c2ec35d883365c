<script lang="ts">
  import type { Decision } from '@shared/import';
  import Scroller from '../../components/Scroller.svelte';

  interface Props {
    decision: Decision;
    /** Undefined while the importer decides. */
    chosen: string[] | undefined;
    error?: string;
    onchange: (chosen: string[] | undefined) => void;
  }

  const SEARCH_FROM = 8;
  const MOST_SHOWN = 200;

  const { decision, chosen, error, onchange }: Props = $props();
  let search = $state('');
  const isChosen = (name: string): boolean => chosen?.includes(name) ?? false;
  const names = $derived(decision.choices.map(({ value, label }) => ({ name: String(value), label })));
  const found = $derived(names.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase())));
  const summary = $derived(
    chosen ? chosen.join(', ') : decision.outcome ? `Automatic: ${decision.outcome}` : 'Choose…',
  );

  function tick(name: string, isOn: boolean): void {
    const next = isOn ? [...(chosen ?? []), name] : chosen?.filter((other) => other !== name);
    onchange(next?.length ? next : undefined);
  }

  function tickFound(): void {
    onchange([...new Set([...(chosen ?? []), ...found.map(({ name }) => name)])]);
  }
</script>

<fieldset>
  <legend>{decision.label}</legend>
  <div class="box" class:invalid={error}>
    <div class="chosen">
      <span class="ellipsis" title={summary}>{summary}</span>
      {#if found.some(({ name }) => !isChosen(name))}
        <button type="button" class="link" onclick={tickFound}>{search.trim() ? 'Tick these' : 'Tick all'}</button>
      {/if}
      {#if chosen}<button type="button" class="link" onclick={() => onchange(undefined)}>Automatic</button>{/if}
    </div>
    {#if names.length >= SEARCH_FROM}
      <input type="search" aria-label="Find a series" placeholder="Find among {names.length}" bind:value={search} />
    {/if}
    <Scroller label="Series in the file" maxHeight={132}>
      <div>
        {#each found.slice(0, MOST_SHOWN) as { name, label }, index (index)}
          <div class="choice">
            <label class="check">
              <input type="checkbox" bind:checked={() => isChosen(name), (isOn) => tick(name, isOn)} />
              <span class="ellipsis">{label}</span>
            </label>
            <button type="button" class="link" aria-label="Only {label}" onclick={() => onchange([name])}>only</button>
          </div>
        {:else}
          <p class="note">No series has that name.</p>
        {/each}
        {#if found.length > MOST_SHOWN}<p class="note">Search to find the other {found.length - MOST_SHOWN}.</p>{/if}
      </div>
    </Scroller>
  </div>
  {#if error}<p class="error" role="alert">{error}</p>{/if}
</fieldset>

<style>
  .box {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 4px 8px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--surface);
  }

  .invalid {
    margin-bottom: 4px;
    border-color: var(--danger);
    box-shadow: 0 0 0 1px var(--danger);
  }

  .chosen,
  .choice {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }

  label {
    min-width: 0;
    padding-left: 3px;
  }

  .link {
    margin-right: 3px;
    font-size: 12px;
  }
</style>
