import { HOUR, MINUTE, SECOND } from '../cells/calendar';
import { WrittenDates, settleDays } from '../cells/date-order';
import { dateRunParser } from '../cells/date-run';
import { parseClock, parseDate, type WrittenDate } from '../cells/date-text';
import type { Journal } from '../journal';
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
  return { wallTimes: days.map((day, at) => day + clocks[at]), offsets };
}
