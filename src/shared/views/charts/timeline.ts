import type { Series } from '../../import';
import type { Axis } from './chart';

export interface Timeline {
  axis: Axis;
  /** The place of each return on the axis. */
  x: number[];
}

export const DATE_AXIS: Axis = { label: 'Date', scale: 'time' };

/** The clock time as written, counted as if in UTC. An offset is dropped, so that a trading day never shifts. */
export function clockTime(iso: string): number {
  return Date.parse(iso.length === 10 ? iso : `${iso.replace(/(Z|[+-]\d\d:?\d\d)$/, '')}Z`);
}

/** Undoes `clockTime`, leaving out the parts of the time that are zero. */
export function formatClockTime(time: number): string {
  return new Date(time)
    .toISOString()
    .replace('T', ' ')
    .replace(/( 00:00:00\.000|:00\.000|\.000)?Z$/, '');
}

// Several charts share the dates of a run, and parsing a million takes about a second.
const parsedDates = new WeakMap<string[], number[]>();

function clockTimes(dates: string[]): number[] {
  const times = parsedDates.get(dates) ?? dates.map(clockTime);
  parsedDates.set(dates, times);
  return times;
}

/** The dates of the last `count` returns, or their numbers from 1 where there are no dates. */
export function timelineOf({ dates, returns }: Series, count = returns.length): Timeline {
  const first = returns.length - count;
  if (dates) {
    const axis = dates.every((date) => date.endsWith('Z')) ? { ...DATE_AXIS, label: 'Date (UTC)' } : DATE_AXIS;
    return { axis, x: clockTimes(dates).slice(first) };
  }
  return { axis: { label: 'Observation', scale: 'count' }, x: Array.from({ length: count }, (_, t) => first + t + 1) };
}
