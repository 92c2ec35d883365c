import type { TableDescription } from '@shared/views/table';
import { getContext, setContext } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';

type Tables = Set<() => TableDescription>;

const KEY = Symbol('the tables of a card');

/** A card gathers the tables within it, so that their copy buttons stand in its header. */
export function gatherTables(): Tables {
  return setContext(KEY, new SvelteSet());
}

/** Undefined outside a card. */
export function tablesOfCard(): Tables | undefined {
  return getContext(KEY);
}
