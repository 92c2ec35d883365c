export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

/** Day 0 of a spreadsheet's serial dates, right from March 1900 on. */
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);

const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export const isPlausibleYear = (year: number): boolean => year >= 1600 && year <= 9999;

/** Midnight of the day, in milliseconds from 1970; NaN if there is no such day. */
export function midnight(year: number, month: number, day: number): number {
  const exists = day >= 1 && day <= MONTH_LENGTHS[month - 1] && (month !== 2 || day < 29 || isLeap(year));
  return exists && isPlausibleYear(year) ? Date.UTC(year, month - 1, day) : NaN;
}

export const startOfDay = (time: number): number => Math.floor(time / DAY) * DAY;

/** Sunday is 0. */
export const weekday = (time: number): number => (((Math.floor(time / DAY) + 4) % 7) + 7) % 7;

export const isWeekend = (time: number): boolean => weekday(time) % 6 === 0;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

const DAYS_OF_MONTH = Array.from({ length: 31 }, (_, index) => twoDigits(index + 1));

/** Formatting a date is slow, and a series asks for the same month again and again. */
let lastMonth = { start: NaN, end: NaN, prefix: '' };

export function isoDate(time: number): string {
  if (!(time >= lastMonth.start && time < lastMonth.end)) {
    const date = new Date(startOfDay(time));
    const text = date.toISOString();
    if (!/^\d/.test(text)) return text.slice(0, 10);
    lastMonth = { prefix: text.slice(0, 8), start: date.setUTCDate(1), end: date.setUTCMonth(date.getUTCMonth() + 1) };
  }
  return lastMonth.prefix + DAYS_OF_MONTH[Math.floor((time - lastMonth.start) / DAY)];
}

const hoursAndMinutes = (minutes: number): string =>
  `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;

const clocksBySecond = new Map<number, string>();

export function isoClock(time: number): string {
  const second = Math.floor((time - startOfDay(time)) / SECOND);
  let clock = clocksBySecond.get(second);
  if (!clock)
    clocksBySecond.set(second, (clock = `${hoursAndMinutes(Math.floor(second / 60))}:${twoDigits(second % 60)}`));
  const milliseconds = time - startOfDay(time) - second * SECOND;
  return milliseconds === 0 ? clock : `${clock}.${String(milliseconds).padStart(3, '0')}`;
}

/** `offset` is in minutes east of Greenwich, or NaN where the file states none. */
export function isoDateTime(wallTime: number, offset: number): string {
  const zone = Number.isNaN(offset)
    ? ''
    : offset === 0
      ? 'Z'
      : (offset < 0 ? '-' : '+') + hoursAndMinutes(Math.abs(offset));
  // Joined, it is one piece of text; concatenated, it would be a tree of pieces that takes twice the memory.
  return [isoDate(wallTime), 'T', isoClock(wallTime), zone].join('');
}
