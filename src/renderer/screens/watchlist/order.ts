import type { BatchRow } from '@shared/results/batch';
import type { Cell, TableDescription, Tone } from '@shared/views/tables/table';
import { MISSING } from '@shared/views/text/format';
import type { WatchView } from '../../state/watchlist.svelte';

const GRAVITY: Partial<Record<Tone, number>> = { danger: 2, concern: 1 };
const { compare } = new Intl.Collator('en', { numeric: true });

/** A trend sorts by its rise, and a flag by its gravity. Undefined for a cell that is empty. */
function keyOf({ value, spark, tone, text }: Cell): number | string | undefined {
  if (spark) return spark[spark.length - 1] / spark[0];
  if (text === '' || text === MISSING) return undefined;
  return value ?? `${(tone && GRAVITY[tone]) ?? ''}${text}`;
}

/** The places of the rows to show, in order. Empty cells come last either way. */
export function shownRows(
  table: TableDescription,
  rows: BatchRow[],
  { sort, search, flaggedOnly }: Omit<WatchView, 'scrollTop'>,
): number[] {
  const wanted = search.trim().toLowerCase();
  const found = [...rows.keys()].filter(
    (at) =>
      `${rows[at].name}\n${rows[at].file}`.toLowerCase().includes(wanted) &&
      (!flaggedOnly || table.rows[at].at(-1)?.text),
  );
  if (!sort) return found;
  const keys = table.rows.map((row) => keyOf(row[sort.column]));
  return found.sort((first, second) => {
    const [a, b] = [keys[first], keys[second]];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b));
    return sort.descends ? -order : order;
  });
}
