import type { Simulation } from '../../results/simulation';
import { inertText } from '../tables/spreadsheet';

const ROWS_AT_ONCE = 10_000;

/** Quoted, and kept from starting as a spreadsheet's formula does. */
function headerCell(name: string): string {
  const text = inertText(name.replace(/^[\t\r]/, "'$&"));
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A column for each series, at full precision, in pieces that are small enough to be strings. */
export function* seriesCsv(series: Simulation['series']): Generator<string> {
  yield `${series.map(({ name }) => headerCell(name)).join(',')}\n`;
  for (let first = 0; first < series[0].returns.length; first += ROWS_AT_ONCE) {
    const rows = series[0].returns.slice(first, first + ROWS_AT_ONCE);
    yield rows.map((_, t) => `${series.map(({ returns }) => returns[first + t]).join(',')}\n`).join('');
  }
}
