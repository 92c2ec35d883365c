<script lang="ts">
  import { tick } from 'svelte';
  import IconButton from '../components/IconButton.svelte';
  import { library } from '../state/library.svelte';
  import { workspace } from '../state/workspace.svelte';
  import type { ListedRecord } from './listed-records';

  const {
    record,
    isHead = false,
    ondelete,
  }: { record: ListedRecord; isHead?: boolean; ondelete: () => void } = $props();
  const { kind, id, name, createdAt, detail, flag, isOpen } = $derived(record);
  let isRenaming = $state(false);
  let opener = $state<HTMLElement>();

  function startTyping(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }

  function finishRenaming(typed: string): void {
    // Removing the input blurs it, which comes here a second time.
    if (!isRenaming) return;
    isRenaming = false;
    if (typed.trim() !== '' && typed.trim() !== name) void library.rename(kind, id, typed);
  }

  async function onTypingKey(event: KeyboardEvent & { currentTarget: HTMLInputElement }): Promise<void> {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    finishRenaming(event.key === 'Enter' ? event.currentTarget.value : name);
    await tick();
    opener?.focus();
  }

  function onItemKey(event: KeyboardEvent): void {
    const openers = [...document.querySelectorAll<HTMLElement>('aside [data-kind] > button')];
    const place = openers.findIndex((each) => each === opener);
    if (event.key === 'F2') isRenaming = true;
    else if (event.key === 'Delete') ondelete();
    else if (event.key === 'ArrowDown') openers[place + 1]?.focus();
    else if (event.key === 'ArrowUp') openers[place - 1]?.focus();
    else return;
    event.preventDefault();
  }
</script>

<li class:open={isOpen} class:head={isHead} data-kind={kind}>
  {#if isRenaming}
    <input
      aria-label="New name"
      value={name}
      maxlength="200"
      onkeydown={onTypingKey}
      onblur={(event) => finishRenaming(event.currentTarget.value)}
      {@attach startTyping}
    />
  {:else}
    <button
      bind:this={opener}
      type="button"
      title="{name}, {createdAt}"
      aria-current={isOpen}
      onclick={() => workspace.open(kind, id)}
      onkeydown={onItemKey}
    >
      <span class="ellipsis">{name}</span>
      <span class="note detail">
        {#if detail}<span class="ellipsis">{detail}</span>{/if}
        {#if flag}<span class="flag" class:grave={flag.grave}>{flag.text}</span>{/if}
      </span>
    </button>
    <div>
      <IconButton icon="rename" label="Rename {name}" hint="Rename (F2)" onclick={() => (isRenaming = true)} />
      <IconButton icon="delete" label="Delete {name}" hint="Delete" onclick={ondelete} />
    </div>
  {/if}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    height: 42px;
    border-radius: 6px;
  }

  /* A run hangs from a line under its data. */
  li:not(.head) {
    position: relative;
    margin-left: 14px;
  }

  li:not(.head)::before {
    content: '';
    position: absolute;
    inset: 0 auto 0 -4px;
    border-left: 1px solid var(--line-strong);
  }

  .head > button[type] {
    font-weight: 600;
  }

  li:hover {
    background: var(--hover);
  }

  li.open {
    background: var(--surface);
    box-shadow: inset 0 0 0 1px var(--line);
  }

  li > button[type] {
    flex: 1;
    flex-direction: column;
    align-items: stretch;
    gap: 0;
    height: 100%;
    padding: 0 8px;
    border: 0;
    outline-offset: -2px;
    background: none;
    text-align: left;
  }

  .detail {
    display: flex;
    gap: 8px;
    overflow: hidden;
    font-weight: 400;
  }

  .flag {
    color: var(--concern);
  }

  .grave {
    color: var(--danger);
    font-weight: 600;
  }

  input {
    flex: 1;
    margin: 0 3px;
  }

  /* Narrowed rather than hidden, so that the keyboard still reaches its buttons. */
  div {
    display: flex;
    flex: none;
    width: 0;
    overflow: clip;
  }

  li:is(:hover, :has(:global(:focus-visible))) div {
    width: 52px;
    overflow: visible;
  }
</style>
