import { fold } from '../cells/fold';
import { isMonthName } from '../cells/month-names';
import { share } from '../statistics';
import { sampleOf, type Column, type Table } from '../table/table';
import { lastWordOf } from './roles';
import type { Role } from './vocabulary';

type Part = Extract<
  Role,
  'year' | 'quarter' | 'month' | 'day' | 'yearDay' | 'hour' | 'minute' | 'second' | 'millisecond'
>;
type Parts = Partial<Record<Part, Column>>;

/** Names that are too short to tell alone, as M and D are also tickers and "min" is a low: the values must agree. */
const PARTS: Record<Part, { names: string; least: number; most: number }> = {
  year: { names: 'y yy yyyy yr year jahr jj an annee ano anno jaar rok yil год 年 年份 년 연도', least: 0, most: 2200 },
  quarter: { names: 'q qtr quarter quartal trimestre 季度', least: 1, most: 4 },
  month: { names: 'm mm mo mon mth mnth month monat mois mes mese maand ay месяц 月 月份 월', least: 1, most: 12 },
  day: { names: 'd dd dy dom day date mday tag tt jour dia giorno dag gun день 日 일', least: 1, most: 31 },
  yearDay: { names: 'doy yday dayofyear jday day', least: 1, most: 366 },
  hour: { names: 'h hh hr hrs hour hours stunde std heure hora ora час 时 時 시', least: 0, most: 24 },
  minute: { names: 'm mm mi mn min mins minute minutes minuto минута 分 분', least: 0, most: 59 },
  second: { names: 's ss sec secs second seconds sekunde seconde segundo секунда 秒 초', least: 0, most: 60 },
  millisecond: { names: 'ms msec milli millis millisecond milliseconds', least: 0, most: 999 },
};

/** Spreadsheets and data frames may write 3 as 3.0, and a quarter as Q3. */
export const partValue = (cell: string): number =>
  Number(cell.replace(/^q|[年月日년월일]$/i, '').replace(',', '.') || NaN);

/** How often a cell is the same as the one below. */
const steadiness = ({ grid, sample, last }: Table, { index }: Column): number =>
  share(sample, (row) => row < last && grid.cell(row, index) === grid.cell(row + 1, index));

const passesTwelve = (table: Table, column: Column): boolean => sampleOf(table, column).some((cell) => +cell > 12);

class PartFinder {
  readonly parts: Parts = {};

  constructor(private readonly table: Table) {}

  /** Takes the first free column that has one of the part's names, and values to match. */
  byName(part: Part): boolean {
    const names = PARTS[part].names.split(' ');
    const isNamed = ({ field, role }: Column): boolean => role === part || names.includes(fold(lastWordOf(field)));
    const column = this.table.columns.find((each) => isNamed(each) && this.isFree(each) && this.holds(each, part));
    if (column) this.parts[part] = column;
    return column !== undefined;
  }

  /** Takes neighbours whose names say nothing against it, if their values are these parts. */
  byValues(start: number, parts: Part[]): boolean {
    const columns = this.table.columns.slice(start, start + parts.length);
    const fits = (part: Part, at: number): boolean =>
      (columns[at].role ?? part) === part && this.isFree(columns[at]) && this.holds(columns[at], part);
    const leavesValues = this.table.columns.some(
      (each) => each.type === 'number' && this.isFree(each) && !columns.includes(each),
    );
    if (columns.length < parts.length || !leavesValues || !parts.every(fits)) return false;
    const [year, day] = (['year', 'day'] as const).map((part): Column | undefined => columns[parts.indexOf(part)]);
    // Two digits could be anything, unless they stand still while the days go by.
    const isShort = year && sampleOf(this.table, year).some((cell) => partValue(cell) < 100);
    if (
      isShort &&
      !(day && steadiness(this.table, year) > 0.9 && steadiness(this.table, day) < 0.1 && passesTwelve(this.table, day))
    )
      return false;
    parts.forEach((part, at) => (this.parts[part] = columns[at]));
    return true;
  }

  private isFree(column: Column): boolean {
    return !Object.values(this.parts).includes(column);
  }

  private holds(column: Column, part: Part): boolean {
    const { least, most } = PARTS[part];
    const fits = (cell: string): boolean => {
      if (part === 'month' && isMonthName(cell.replace(/\.$/, ''))) return true;
      const value = partValue(cell);
      const isYear = value >= 1800 || value < 100;
      return (
        (Number.isInteger(value) || part === 'second') && value >= least && value <= most && (part !== 'year' || isYear)
      );
    };
    return share(sampleOf(this.table, column), fits) > 0.95;
  }
}

/** Three neighbours that are a year, a month and a day in some order, whatever their language; or just the first two. */
function findUnnamedDate(table: Table, finder: PartFinder): void {
  const varies = (column: Column): boolean => new Set(sampleOf(table, column)).size > 3;
  const isDayBeside = (day: Column, month: Column): boolean =>
    passesTwelve(table, day) || (!varies(day) && varies(month));
  for (const [at, next] of table.columns.slice(1, 9).entries()) {
    const column = table.columns[at];
    if (
      finder.byValues(at, ['year', 'month', 'day']) ||
      (isDayBeside(column, next) && finder.byValues(at, ['day', 'month', 'year'])) ||
      (isDayBeside(next, column) && finder.byValues(at, ['month', 'day', 'year'])) ||
      (varies(next) && finder.byValues(at, ['year', 'month']))
    )
      return;
  }
}

/** Unnamed numbers after a date are its time only if the date repeats without them. */
function findUnnamedClock(table: Table, finder: PartFinder): void {
  const { year, month, day } = finder.parts;
  if (!year || !month || !day) return;
  let previous = day;
  let start = Math.max(year.index, month.index, day.index) + 1;
  for (const part of ['hour', 'minute', 'second'] as const) {
    if (steadiness(table, previous) < 0.4 || !finder.byValues(start++, [part])) return;
    previous = finder.parts[part] ?? previous;
  }
}

function findDate(table: Table): PartFinder {
  const named = new PartFinder(table);
  const hasYear = named.byName('year');
  const hasMonth = named.byName('month');
  const hasDay = hasMonth && named.byName('day');
  if (hasYear && hasDay) return named;
  const hasDates = table.columns.some(
    (column) => column.type === 'date' || (column.role === 'date' && column !== named.parts.day),
  );
  const unnamed = new PartFinder(table);
  if (!hasDates) findUnnamedDate(table, unnamed);
  if (unnamed.parts.day) return unnamed;
  // A month and a day without a year are still no prices.
  return (hasYear && (hasMonth || named.byName('quarter') || named.byName('yearDay'))) || hasDay ? named : unnamed;
}

/** DD, MM and DAY are tickers too: no day or month has decimals. */
function isTicker(table: Table, column: Column): boolean {
  const { role, field, type } = column;
  const isLikeAPart = (role === 'day' || role === 'month') && /^[A-Z]{1,4}$/.test(field) && type === 'number';
  return isLikeAPart && share(sampleOf(table, column), (cell) => Number.isInteger(partValue(cell))) < 0.5;
}

/** Gives their roles to the columns that hold the parts of a date or of a time. */
export function withDateParts(table: Table): Table {
  const finder = findDate(table);
  const { parts } = finder;
  if (!finder.byName('hour')) findUnnamedClock(table, finder);
  else for (const part of ['minute', 'second', 'millisecond'] as const) if (!finder.byName(part)) break;
  // Alone, H is likelier to be a high.
  if (parts.hour?.field.length === 1 && !parts.minute && !parts.day) delete parts.hour;
  const roles = new Map(Object.entries(parts).map(([part, column]) => [column, part as Role]));
  const columns = table.columns.map((column) => ({
    ...column,
    role: roles.get(column) ?? (isTicker(table, column) ? null : column.role),
  }));
  return { ...table, columns };
}
