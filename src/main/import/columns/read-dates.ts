import { DAY, HOUR, MINUTE, SECOND, YEAR, isWeekend, isoDate, weekday } from '../cells/calendar';
import { EXCEL_SERIALS } from '../cells/date-codes';
import { WrittenDates, settleDays } from '../cells/date-order';
import { dateRunParser } from '../cells/date-run';
import { parseClock, parseDate, type WrittenDate } from '../cells/date-text';
import type { Journal } from '../journal';
import { median, share, where } from '../statistics';
import { citeCell, sampleOf, type Column, type Table } from '../table/table';
import type { DateSource } from './date-column';

/** One entry for each row from the table's first to its last. */
export interface Stamps {
  /** The date and time as written, in milliseconds from 1970; NaN where the row has none. */
  wallTimes: Float64Array;
  /** Minutes east of Greenwich; NaN where not stated. */
  offsets: Float64Array;
}

type Clock = Pick<WrittenDate, 'clock' | 'offset'>;

function clockReader(table: Table, column: Column): (cell: string) => Clock | null {
  if (column.type === 'clock') {
    // A day has few clock times, and every day repeats them.
    const known = new Map<string, Clock | null>();
    return (cell) => {
      const clock = known.get(cell) ?? parseClock(cell);
      if (known.size < 100_000) known.set(cell, clock);
      return clock;
    };
  }
  const largest = Math.max(...sampleOf(table, column).map(Number));
  const toHhmmss = largest > 2400 ? 1 : largest > 24 ? 100 : 10_000;
  return (cell) => {
    const digits = Number(cell || NaN) * toHhmmss;
    const [hours, minutes, seconds] = [Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100];
    const exists = digits >= 0 && hours <= 24 && minutes < 60 && seconds < 60;
    return exists ? { clock: hours * HOUR + minutes * MINUTE + seconds * SECOND, offset: NaN } : null;
  };
}

function dateReader({ grid }: Table, { column, rest, code }: DateSource): (row: number) => WrittenDate | null {
  if (rest.length > 0) {
    const part = (row: number, { index }: Column): string => grid.cell(row, index).replace(/\.0+$/, '');
    return (row) => parseDate([column, ...rest].map((each) => part(row, each)).join('-'));
  }
  // Intraday and long files repeat each date many times over.
  const parse = dateRunParser();
  let lastCell: string | undefined;
  let lastDate: WrittenDate | null = null;
  return (row) => {
    const cell = grid.cell(row, column.index);
    if (cell !== lastCell) lastDate = code?.read(cell) ?? parse(cell);
    lastCell = cell;
    return lastDate;
  };
}

/** Dates from another calendar or another day zero look sound, and would spoil a range, a join or a weekday. */
function reportDoubtfulCalendar(days: Float64Array, { code }: DateSource, journal: Journal): void {
  const middle = median(days);
  if (Number.isNaN(middle)) return;
  const doubt = (cause: string): void =>
    journal.warn(
      'doubtful-dates',
      `The dates are read as around ${isoDate(middle)}, ${cause}. If that is wrong, write them as 2020-02-28.`,
    );
  if (days.every((day) => day > Date.now() + 100 * YEAR)) doubt('centuries ahead, as if in another calendar');
  if (code?.label !== EXCEL_SERIALS) return;
  const weekends = share(days, isWeekend);
  const hasShiftedWeek = days.length >= 20 && weekends > 0.1 && new Set(days.map(weekday)).size === 5;
  if (hasShiftedWeek || days.every((day) => day < Date.UTC(1975, 0, 1))) {
    doubt("by Excel's count of days, but may count from 1904 (old Macs), 1960 (Stata, SAS) or 1970 (R)");
  }
}

export function readDates(table: Table, source: DateSource, journal: Journal): Stamps {
  const length = table.last - table.first + 1;
  const written = new WrittenDates(length);
  const clocks = new Float64Array(length);
  const offsets = new Float64Array(length);
  const readDate = dateReader(table, source);
  const readClock = source.clock && clockReader(table, source.clock);
  for (let at = 0; at < length; at++) {
    journal.tick('Reading dates', at, length);
    const date = readDate(table.first + at);
    if (!date) continue;
    const clockCell = source.clock && date.clock === 0 ? table.grid.cell(table.first + at, source.clock.index) : '';
    const time = readClock && clockCell ? readClock(clockCell) : date;
    if (!time) continue;
    written.set(at, date);
    clocks[at] = time.clock;
    offsets[at] = time.offset;
  }
  const days = settleDays(written, (at) => citeCell(table, table.first + at, source.column), journal);
  if (written.hasShortYears) {
    journal.note(
      'two-digit-years',
      'The years have two digits, and are read as the latest that are not in the future.',
    );
  }
  reportDoubtfulCalendar(where(days, Number.isFinite), source, journal);
  // A close stamped 24:00 belongs to the day that it ends.
  const endsDays = days.every((day, at) => Number.isNaN(day) || clocks[at] === DAY);
  return { wallTimes: endsDays ? days : days.map((day, at) => day + clocks[at]), offsets };
}
