import { Refusal } from '@shared/errors';
import type { DecimalMark } from '@shared/import';
import { isMissing, parseNumber, provenMark, type WrittenNumber } from '../cells/number-text';
import { labelledChoices, type Journal } from '../journal';
import { STORED_NUMBER } from '../table/grid';
import { citeCell, sampleOf, type Column, type Table } from '../table/table';
import { quoted, setting } from '../wording';

/** One entry for each row from the table's first to its last. */
export interface NumberColumn {
  /** NaN where missing or unreadable. */
  values: Float64Array;
  /** Places whose cell is neither a number nor a known spelling of "missing". */
  unreadable: Set<number>;
  /** Whether the numbers carry percent signs. */
  percent: boolean;
}

const LABELS: Record<DecimalMark, string> = { point: 'decimal point (1,234.5)', comma: 'decimal comma (1.234,5)' };
const CHOICES = labelledChoices(LABELS);

/** The first place where each sort of number is seen. */
type Sightings = Partial<Record<DecimalMark | 'either' | 'hundreds' | 'percent' | 'bare', number>>;

function sortsOf(number: WrittenNumber, isStored: boolean, at: number, seen: Sightings): void {
  if (number.percent) seen.percent ??= at;
  else if (number.point !== 0 && number.comma !== 0) seen.bare ??= at;
  if (isStored) return;
  const mark = provenMark(number);
  if (mark) seen[mark] ??= at;
  else if (number.point !== number.comma) seen.either ??= at;
  else if (Math.abs(number.point) >= 100 && Math.abs(number.point) < 1000) seen.hundreds ??= at;
}

function markOfNeighbours(table: Table, column: Column): DecimalMark | null {
  const marks = new Set<DecimalMark | null>();
  for (const { index, type } of table.columns) {
    if (index === column.index || type !== 'number') continue;
    for (const row of table.sample) {
      const number = parseNumber(table.grid.markedCell(row, index));
      if (number) marks.add(provenMark(number));
    }
  }
  return marks.has('point') === marks.has('comma') ? null : marks.has('point') ? 'point' : 'comma';
}

function settleMark(table: Table, column: Column, seen: Sightings, journal: Journal): DecimalMark {
  const cite = (at: number): string => citeCell(table, table.first + at, column);
  const ask = (cause: string): Error =>
    journal.question('decimal', `${cause} Set ${setting('decimal', 'point or comma')}.`, CHOICES);
  if (seen.point !== undefined && seen.comma !== undefined) {
    throw ask(`The column ${quoted(column.name)} mixes decimal marks: ${cite(seen.point)} and ${cite(seen.comma)}.`);
  }
  if (seen.comma !== undefined) return 'comma';
  if (seen.point !== undefined || seen.either === undefined) return 'point';
  const neighbours = markOfNeighbours(table, column);
  if (neighbours) return neighbours;
  // Where commas part the cells, points are decimal, unless 998 stands beside 1.002.
  const hasPoint = table.grid.cell(table.first + seen.either, column.index).includes('.');
  if (hasPoint && table.separator === 'comma' && seen.hundreds === undefined) return 'point';
  throw ask(
    `In numbers such as ${cite(seen.either)}, the ${hasPoint ? 'point' : 'comma'} could mark decimals or thousands.`,
  );
}

function warnOfMixedCurrencies(table: Table, column: Column, journal: Journal): void {
  const signs = new Set(sampleOf(table, column).flatMap((cell) => cell.match(/\p{Sc}|(?<=\d ?)p$/u) ?? []));
  if (signs.size < 2) return;
  journal.warn(
    'mixed-currencies',
    `The column ${quoted(column.name)} mixes currencies (${[...signs].join(', ')}), and nothing was converted. Check that the series has only one.`,
  );
}

/** Reads the rows that `isData` picks, in the format that the whole column, or else its neighbours, prove. */
export function readNumbers(
  table: Table,
  column: Column,
  isData: (at: number) => boolean,
  journal: Journal,
): NumberColumn {
  const length = table.last - table.first + 1;
  const readings = { point: new Float64Array(length).fill(NaN), comma: new Float64Array(length).fill(NaN) };
  const filled = new Uint8Array(length);
  const seen: Sightings = {};
  const { missing, decimal } = journal.options;
  const missingValue = missing === undefined ? null : parseNumber(missing);
  for (let at = 0; at < length; at++) {
    journal.tick('Reading values', at, length);
    if (!isData(at)) continue;
    const marked = table.grid.markedCell(table.first + at, column.index);
    const isStored = marked[0] === STORED_NUMBER;
    const cell = isStored ? marked.slice(1) : marked;
    if (cell === missing || isMissing(cell)) continue;
    const number = parseNumber(cell);
    if (number && number.point === missingValue?.point) continue;
    filled[at] = 1;
    if (!number) continue;
    sortsOf(number, isStored, at, seen);
    readings.point[at] = number.point;
    readings.comma[at] = isStored ? number.point : number.comma;
  }

  const mark = decimal ?? settleMark(table, column, seen, journal);
  journal.decide('decimal', LABELS[mark], CHOICES);
  if (seen.percent !== undefined && seen.bare !== undefined) {
    const cells = [seen.percent, seen.bare].map((at) => citeCell(table, table.first + at, column)).join(' and ');
    throw new Refusal(
      `The column ${quoted(column.name)} mixes percentages with plain numbers: ${cells}. Write them all one way.`,
    );
  }
  warnOfMixedCurrencies(table, column, journal);
  const values = readings[mark];
  const unreadable = new Set<number>();
  for (let at = 0; at < length; at++) if (filled[at] && Number.isNaN(values[at])) unreadable.add(at);
  return { values, unreadable, percent: seen.percent !== undefined };
}
