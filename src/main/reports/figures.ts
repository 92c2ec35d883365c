import type { Cell, TableDescription } from '@shared/views/table';

/** What follows a figure's whole part. Leaving room for a column's longest lines up its decimal points. */
export const tailOf = (figure: string): string => figure.replace(/^[<+−-]?[\d,]*/, '');

/** By column; empty for one that also holds words, which reads better with a straight edge. */
export function longestTails({ columns, rows }: TableDescription): string[] {
  return columns.map(({ kind }, at) => {
    const cells = rows.map((row) => row[at]).filter(({ text }) => /[\p{L}\d]/u.test(text));
    if (kind !== 'number' || cells.some(({ value }) => value === undefined)) return '';
    const tails = cells.map(({ text }) => tailOf(text));
    return tails.reduce((longest, tail) => (tail.length > longest.length ? tail : longest), '');
  });
}

/** Where text can't be measured: the characters whose room, left blank after a figure, puts its point in line. */
export function blankAfter({ text, value }: Cell, longestTail: string): string {
  return value === undefined ? '' : longestTail.slice(tailOf(text).length);
}
