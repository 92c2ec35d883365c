import { Refusal } from '@shared/errors';
import { ROW_ORDERS } from '@shared/import';
import { DAY, HOUR, MINUTE, isWeekend, midnight, startOfDay, weekday } from '../cells/calendar';
import type { Stamps } from '../columns/read-dates';
import { choicesOf, type Journal } from '../journal';
import { indicesWhere, median, reversals, share, steps, subset, where } from '../statistics';
import type { Table } from '../table/table';
import { counted, setting } from '../wording';
import type { Timeline } from './track';

export const instantsOf = ({ wallTimes, offsets }: Stamps): Float64Array =>
  offsets.some(Boolean) ? wallTimes.map((time, at) => time - (offsets[at] || 0) * MINUTE) : wallTimes;

/**
 * Midnight in Tokyo or Berlin, written in UTC, falls on the evening before. Sundays that are really Mondays show it.
 */
function tradingDays({ wallTimes, offsets }: Stamps, journal: Journal): Float64Array {
  const written = wallTimes.map(startOfDay);
  if (!offsets.every((offset) => offset === 0)) return written;
  const shifted = wallTimes.map((time) => startOfDay(time % (HOUR / 4) === 0 ? time + 14 * HOUR : time));
  const hasSundays = share(written, (day) => weekday(day) === 0) > 0.05;
  if (!hasSundays || share(shifted, isWeekend) > 0.005) return written;
  journal.note(
    'local-midnights',
    'The times are midnights east of Greenwich, written in UTC; each is dated by its local trading day.',
  );
  return shifted;
}

/** A spreadsheet in another locale swaps day and month wherever it can, and leaves the other dates alone. */
function refuseSwappedDates(days: Float64Array): void {
  const swapped = days.map((day) => {
    const date = new Date(day);
    return date.getUTCDate() > 12 ? day : midnight(date.getUTCFullYear(), date.getUTCDate(), date.getUTCMonth() + 1);
  });
  if (reversals(swapped) > 0 || reversals(days) < 2) return;
  throw new Refusal(
    'The dates are in order only if day and month are swapped wherever the day is 12 or less, as happens when a ' +
      'spreadsheet opens a file from another locale. Import the file as it was downloaded, or mend its dates.',
  );
}

/** The times of the given rows, still in the file's order. */
export function datedTimeline(all: Stamps, rows: number[], journal: Journal): Timeline {
  const stamps = { wallTimes: subset(all.wallTimes, rows), offsets: subset(all.offsets, rows) };
  const instants = instantsOf(stamps);
  const gaps = where(
    steps(reversals(instants) === 0 ? instants : instants.slice().sort()).map(Math.abs),
    (gap) => gap > 0,
  );
  const isIntraday = median(gaps) < 0.8 * DAY;
  const times = isIntraday ? instants : tradingDays(stamps, journal);
  const disorder = reversals(times);
  if (disorder > 0) {
    refuseSwappedDates(times.map(startOfDay));
    journal.warn(
      'unordered-dates',
      `The dates are out of order in ${counted(disorder, 'place')}, and were sorted. Check them for mistakes.`,
    );
  }
  const direction = times[0] > times[times.length - 1] ? 'newest first' : 'oldest first';
  journal.decide('rowOrder', `by date (the file is ${disorder > 0 ? 'not in order' : direction})`, []);
  return {
    scale: isIntraday ? 'intraday' : 'days',
    times,
    wallTimes: isIntraday ? stamps.wallTimes : times,
    offsets: stamps.offsets,
  };
}

/** Times count each series' own rows, so that the series of a long file can be joined. */
export function undatedTimeline(table: Table, rows: number[], runsBackwards: boolean, journal: Journal): Timeline {
  const order = journal.options.rowOrder ?? (runsBackwards ? 'newest-first' : 'oldest-first');
  const isAssumed = journal.options.rowOrder === undefined && !runsBackwards;
  journal.decide(
    'rowOrder',
    order.replace('-', ' ') + (isAssumed ? ' (assumed, as there are no dates)' : ''),
    choicesOf(ROW_ORDERS),
  );
  if (isAssumed) {
    journal.note(
      'no-dates',
      `There are no dates, so the rows are taken as oldest first. If they aren't, set ${setting('rowOrder', 'newest-first')}.`,
    );
  }
  return {
    scale: 'none',
    times: new Float64Array(rows.length).map((_, place) => (order === 'oldest-first' ? place : -place)),
    wallTimes: new Float64Array(rows).map((at) => table.grid.line(table.first + at)),
    offsets: new Float64Array(rows.length),
  };
}

/** Indices from oldest to newest; equal times keep the file's order. */
export function ascending(times: Float64Array): number[] {
  const indices = indicesWhere(times.length, () => true);
  return times.every((time, at) => at === 0 || !(time < times[at - 1]))
    ? indices
    : indices.sort((a, b) => times[a] - times[b]);
}
