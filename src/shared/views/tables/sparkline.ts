import type { TableDescription } from './table';

const BARS = '▁▂▃▄▅▆▇█';

/** From 0 for the least to 1 for the most. */
function heights(values: number[]): number[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (most > least ? (value - least) / (most - least) : 0.5));
}

/** The line's corners in a box, whose y runs downward. */
export function sparkPoints(values: number[], width: number, height: number): [number, number][] {
  const rounded = (value: number): number => Math.round(10 * value) / 10;
  return heights(values).map((share, at) => [
    rounded((width * at) / Math.max(1, values.length - 1)),
    rounded(height * (1 - share)),
  ]);
}

/** For a terminal: a bar for every so many values, ending with the last. */
export function sparkText(values: number[], length = 8): string {
  const shares = heights(values);
  const shown = Array.from({ length }, (_, at) => shares[Math.round(((values.length - 1) * at) / (length - 1))]);
  return shown.map((share) => BARS[Math.round(share * (BARS.length - 1))]).join('');
}

/** For a medium that can't draw. */
export function withoutSparklines(table: TableDescription): TableDescription {
  const isKept = table.columns.map((_, at) => !table.rows.some((row) => row[at].spark));
  const kept = <Item>(items: Item[]): Item[] => items.filter((_, at) => isKept[at]);
  return isKept.includes(false) ? { ...table, columns: kept(table.columns), rows: table.rows.map(kept) } : table;
}
