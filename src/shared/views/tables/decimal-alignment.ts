import { MISSING } from '../text/format';
import type { Cell, TableDescription } from './table';

const WHOLE_PART = /^\(?[<>+−-]?\d[\d,]*/;

/** What follows a figure's whole part; null for words. Leaving room for a column's longest lines up its points. */
export function tailOf(text: string): string | null {
  // At a column's right edge, the dash could be read as the minus of the next column's figure.
  if (text === MISSING) return '';
  return WHOLE_PART.test(text) && !text.includes(' ') ? text.replace(WHOLE_PART, '') : null;
}

const isWords = ({ text, value }: Cell): boolean => value === undefined && /[\p{L}\d]/u.test(text);

/** By column, asides included; empty for one that also holds words, which reads better with a straight edge. */
export function longestTails({ columns, rows }: TableDescription): string[] {
  return columns.map(({ kind }, at) => {
    const cells = rows.map((row) => row[at]);
    if (kind !== 'number' || cells.some(isWords)) return '';
    const tails = cells.flatMap(({ text, aside = '' }) => [tailOf(text) ?? '', tailOf(aside) ?? '']);
    return tails.reduce((longest, tail) => (tail.length > longest.length ? tail : longest), '');
  });
}

/** Where text can't be measured: the characters whose room, left blank after a figure, puts its point in line. */
export function blankAfter(text: string, longestTail: string): string {
  const tail = tailOf(text);
  if (tail === null || tail.length >= longestTail.length) return '';
  // Only the digits are sure to be of one width, so the closing sign is matched on its own.
  const [, own, ownEnd] = /^(.*?)([%)]?)$/.exec(tail) ?? [];
  const [, full, fullEnd] = /^(.*?)([%)]?)$/.exec(longestTail) ?? [];
  return full.slice(own.length) + (ownEnd ? '' : fullEnd);
}
