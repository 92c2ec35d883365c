// Regressors that the calendar settles, and that are therefore known beforehand.

/** Names of dummies that are known beforehand, even where the dates can't show it. */
const CALENDAR_NAME =
  /(mon|tues|wednes|thurs|fri|satur|sun)day|\b(mon|tue|wed|thu|fri|sat|sun|dow)\b|week|holiday|month|quarter|january|december|season|expir/i;

/** 0 for Monday. The date alone is read as UTC, so the day doesn't depend on the computer's time zone. */
export const weekdayOf = (date: string): number => (new Date(date.slice(0, 10)).getUTCDay() + 6) % 7;

/** The day of the week, the month, the day of the month and the time of day. */
const CYCLES: ((date: string) => string | number)[] = [
  weekdayOf,
  (date) => date.slice(5, 7),
  (date) => date.slice(8, 10),
  (date) => date.slice(11, 16),
];

/** A value for any date; null for a part of the cycle that the data never reach. */
export type Schedule = (date: string) => number | null;

/** The value of each key, if the keys settle the values and each recurs. */
function tableOf(values: (number | null)[], keyAt: (row: number) => unknown): Map<unknown, number> | null {
  const table = new Map<unknown, number>();
  for (const [row, value] of values.entries()) {
    if (value === null) continue;
    const key = keyAt(row);
    if ((table.get(key) ?? value) !== value) return null;
    table.set(key, value);
  }
  return 2 * table.size <= values.length ? table : null;
}

export function scheduleOf(values: (number | null)[], dates: string[] | null): Schedule | null {
  for (const cycle of dates ? CYCLES : []) {
    const table = tableOf(values, (row) => cycle((dates as string[])[row]));
    if (table) return (date) => table.get(cycle(date)) ?? null;
  }
  return null;
}

/** For a column without a schedule: a dummy with a calendar's name, or one that follows the days since the last row. */
export function isCalendarDummy(name: string, values: (number | null)[], dates: string[] | null): boolean {
  const isDummy = new Set(values.filter((value) => value !== null)).size <= 2;
  if (isDummy && CALENDAR_NAME.test(name.replace(/[_.\d]/g, ' '))) return true;
  return (
    dates !== null && tableOf(values.slice(1), (row) => Date.parse(dates[row + 1]) - Date.parse(dates[row])) !== null
  );
}
