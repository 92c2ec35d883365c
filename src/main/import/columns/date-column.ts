import { NO_COLUMN } from '@shared/import';
import { findDateCode, type DateCode } from '../cells/date-codes';
import { isMonthName } from '../cells/month-names';
import { roughValue } from '../cells/number-text';
import { choicesOf, type Journal } from '../journal';
import { findNamed } from '../names';
import { best, reversals, share } from '../statistics';
import { sampleOf, type Column, type Table } from '../table/table';
import { listed, quoted, setting } from '../wording';
import { clockColumns } from './clock-columns';
import type { Counter } from './counter';
import { isAboutDates } from './roles';
import type { Role } from './vocabulary';

export interface DateSource {
  /** The dates, or the years if `rest` has the month and day. */
  column: Column;
  rest: Column[];
  /** Null for dates that are written out. */
  code: DateCode | null;
  /** The times of day, whole or in parts. */
  clock: Column[];
}

const NOT_THE_ROWS_DATE =
  /expir|matur|deliver|settle|record|pay|ex.?div|updat|download|export|creat|clos|end|realtime/i;

export const columnsOf = ({ column, rest, clock }: DateSource): Column[] => [column, ...rest, ...clock];

function splitDate(table: Table): Column[] | null {
  const withRole = (wanted: Role): Column | undefined =>
    table.columns.find(
      ({ role, type, field }) =>
        role === wanted && (type === 'number' || (wanted !== 'day' && type === 'text') || /^[日일]$/.test(field)),
    );
  const [year, month, day] = [
    withRole('year'),
    withRole('month') ?? withRole('quarter') ?? withRole('yearDay'),
    withRole('day'),
  ];
  return year && month ? [year, month, ...(day ? [day] : [])] : null;
}

/** Without a name to vouch for it, a column of numbers is dates only if it runs one way and leaves other numbers. */
function codeOf(table: Table, column: Column, vouched: boolean): DateCode | null {
  if (column.type !== 'number') return null;
  const cells = sampleOf(table, column);
  if (vouched) return findDateCode(cells, true);
  if (column.role !== null || !table.columns.some((other) => other !== column && other.type === 'number')) return null;
  const values = cells.map(roughValue);
  const runsOneWay = reversals(values) <= values.length / 8 && new Set(values).size > values.length / 3;
  return runsOneWay ? findDateCode(cells, false) : null;
}

function sourceAt(table: Table, column: Column, vouched: boolean, split = splitDate(table)): DateSource | null {
  if (split?.includes(column))
    return { column: split[0], rest: split.slice(1), code: null, clock: clockColumns(table, column) };
  const code = codeOf(table, column, vouched);
  return column.type === 'date' || code ? { column, rest: [], code, clock: clockColumns(table, column) } : null;
}

function detect(table: Table): DateSource | undefined {
  const vouches = ({ role }: Column): boolean => isAboutDates(role) && role !== 'millisecond';
  const split = splitDate(table);
  const sources = table.columns.flatMap((column) => sourceAt(table, column, vouches(column), split) ?? []);
  return best(sources, ({ column, code, rest }) => {
    const cellsOf = (row: number): string => [column, ...rest].map(({ index }) => table.grid.cell(row, index)).join();
    const variety = new Set(table.sample.map(cellsOf)).size / table.sample.length;
    // Parts beside a whole date were usually made from it, and may leave out its day.
    const form = code ? 0 : rest.length === 1 ? -1.5 : rest.length === 2 ? 0.9 : 2;
    const isSideDate = NOT_THE_ROWS_DATE.test(column.field);
    return (variety > 0.3 ? 8 : 8 * variety) + (isSideDate ? 0 : 4) + form + (isAboutDates(column.role) ? 1 : 0);
  });
}

/** File order may be newest first, which would turn every return over, so unread dates are never passed over. */
function unreadDates(table: Table, counters: Counter[]): Column | undefined {
  const looksDated = (cell: string): boolean =>
    /(^|\D)(19|20)\d\d(\D|$)|\d[-/.]\d+[-/.]\d|^\d\d?[-/]\d\d?( |$)/.test(cell) ||
    (/\d/.test(cell) && cell.split(/\P{L}+/u).some(isMonthName));
  return table.columns.find((column) => {
    if (column.type === 'missing') return column.role === 'date';
    if (column.role === 'month' && table.columns.some(({ role }) => role === 'day')) return true;
    if (counters.some((counter) => counter.column === column)) return false;
    if (column.role === 'date') return true;
    const cells = sampleOf(table, column);
    return column.type === 'text' && share(cells, looksDated) > 0.8 && new Set(cells).size > cells.length / 2;
  });
}

function describe({ column, rest, code, clock }: DateSource): string {
  const names = (columns: Column[]): string => columns.map(({ name }) => name).join(' + ');
  const times = clock.length > 0 ? `, with times from ${names(clock)}` : '';
  return names([column, ...rest]) + (code ? ` (${code.label})` : '') + times;
}

export function chooseDateColumn(table: Table, counters: Counter[], journal: Journal): DateSource | null {
  const names = table.columns.map(({ name }) => name);
  const choices = choicesOf([...names, NO_COLUMN]);
  const cannotRead = (column: Column): Error => {
    const [cell] = sampleOf(table, column);
    const fault = column.role === 'month' ? 'no column holds the year' : `it holds ${quoted(cell ?? '')}`;
    const cause = cell === undefined ? 'is empty' : `can't be read as dates: ${fault}`;
    const remedy = `Write the dates as 2020-02-28, or set ${setting('dateColumn')} to another column, or to none.`;
    return journal.question('dateColumn', `The column ${quoted(column.name)} ${cause}. ${remedy}`, choices);
  };

  const wanted = journal.options.dateColumn;
  let source: DateSource | null = null;
  if (wanted === undefined) {
    source = detect(table) ?? null;
    const unread = source ? undefined : unreadDates(table, counters);
    if (unread) throw cannotRead(unread);
  } else if (wanted !== NO_COLUMN) {
    const column = findNamed(table.columns, wanted);
    const remedy = `Set ${setting('dateColumn')} to none or one of: ${listed(names)}.`;
    if (!column) throw journal.question('dateColumn', `There is no column ${quoted(wanted)}. ${remedy}`, choices);
    source = sourceAt(table, column, true);
    if (!source) throw cannotRead(column);
  }
  journal.decide('dateColumn', source ? describe(source) : 'none', choices);
  journal.preview.dateColumn = source?.column.index ?? null;
  return source;
}

/** Terminals paste several securities side by side, each with dates of its own to its left. */
export function datesFor(table: Table, value: Column, main: DateSource): DateSource {
  const stem = ({ field }: Column): string => field.replace(/[\d\W_]+$/, '').toLowerCase();
  const isTwin = (column: Column): boolean =>
    column.type === main.column.type &&
    (stem(column) === stem(main.column) ||
      (column.role === 'date' && !NOT_THE_ROWS_DATE.test(column.field) && column.rest !== ''));
  const twins = table.columns.filter((column) => isTwin(column) && (column.type === 'date' || column.role === 'date'));
  const own = twins.findLast(({ index }) => index < value.index);
  const startsBlock =
    (own && twins.some(({ index }) => index < own.index - 1)) || (own && own.index < main.column.index - 1);
  return (own && startsBlock && own !== main.column && sourceAt(table, own, true)) || main;
}
