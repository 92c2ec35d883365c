import { MISSING } from '@shared/views/format';
import type { Cell } from '@shared/views/table';

/** A figure's whole part, and all that follows it. */
export function splitFigure(text: string): [string, string] {
  const whole = /^[<-]?[\d,]*/.exec(text)?.[0] ?? '';
  return [whole, text.slice(whole.length)];
}

/**
 * The longest tail in a column. Each figure leaves room for it, so that the decimal points line up. A column that also
 * holds words has none: it reads better with one straight edge.
 */
export function longestTail(cells: Cell[]): string {
  if (cells.some(({ value, text }) => value === undefined && text !== MISSING)) return '';
  return cells
    .filter(({ value }) => value !== undefined)
    .map(({ text }) => splitFigure(text)[1])
    .reduce((longest, tail) => (tail.length > longest.length ? tail : longest), '');
}
