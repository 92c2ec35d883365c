import { getContext, setContext } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { TableDescription } from '@shared/views/tables/table';

/** Descriptions, not getters: the header would call one just after the result behind it was cleared. */
type Tables = Map<symbol, TableDescription>;

const KEY = Symbol('the tables of a card');

/** A card gathers the tables within it, so that their copy buttons stand in its header. */
export function gatherTables(): Tables {
  return setContext(KEY, new SvelteMap());
}

/** Undefined outside a card. */
export function tablesOfCard(): Tables | undefined {
  return getContext(KEY);
}
