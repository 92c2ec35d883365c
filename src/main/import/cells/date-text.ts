import type { DateOrder } from '@shared/import';
import { DAY, HOUR, MINUTE, SECOND, isPlausibleYear } from './calendar';
import { fold } from './fold';
import { monthNumber } from './month-names';

/** The orders that a way of writing allows. Only the whole column can choose among them. */
export const FORMS = {
  fixed: ['ymd'],
  yearLast: ['dmy', 'mdy'],
  twoDigits: ['dmy', 'mdy', 'ymd'],
  monthInMiddle: ['dmy', 'ymd'],
} as const satisfies Record<string, readonly DateOrder[]>;

export interface WrittenDate {
  /** In the order written; year, month and day if the form is fixed. A year may have two digits. */
  parts: [number, number, number];
  orders: readonly DateOrder[];
  /** Milliseconds after midnight. */
  clock: number;
  /** Minutes east of Greenwich; NaN if not stated. */
  offset: number;
}

export const writtenDate = (orders: readonly DateOrder[], a: number, b: number, c: number): WrittenDate => ({
  parts: [a, b, c],
  orders,
  clock: 0,
  offset: NaN,
});

const fixed = (year: number, month: number, day: number): WrittenDate => writtenDate(FORMS.fixed, year, month, day);

export const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const ISO_TIME = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d))?$/;
const HALF_DAY = String.raw`[ap]\.? ?m\.?|上午|下午|午前|午後|오전|오후`;
const ZONE = String.raw`(z|utc|gmt)? ?(?:([+-])(\d{1,2}):?(\d\d)?)?(?: ?\(.*\)| [a-z]+/[a-z_]+| [a-z]{2,4})?`;
const CLOCK = new RegExp(
  String.raw`(?:^|[ t_,-]|:(?<=\d{4}:))(${HALF_DAY})? ?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,:](\d{1,9}))?)? ?(${HALF_DAY})? ?${ZONE}$`,
);
const COMPACT_CLOCK = /^(\d{8}|\d{4}-\d\d-\d\d)[ t_-](\d\d)(\d\d)(\d\d)?(\d{3})?(z?)$/;
const WEEKDAY =
  /^(mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so|lun|mar|mer|jeu|ven|sam|dim|mie|jue|vie|sab|dom|seg|ter|qua|qui|sex|gio|feira)/;
const FILLER = /^(st|nd|rd|th|er|de|del|of|at|um|г|года|r|[年月日년월일火水木金土화수목금토]|[星期周一二三四五六日]+)$/;

function clockOf(match: RegExpExecArray): Pick<WrittenDate, 'clock' | 'offset'> | null {
  const [, before, hours, minutes, seconds = '0', fraction = '0', after, zone, sign, east, eastMinutes = '0'] = match;
  const halfDay = before ?? after;
  const isAfternoon = /^p|下|後|후/.test(halfDay ?? '');
  const hour = halfDay ? (+hours % 12) + (isAfternoon ? 12 : 0) : +hours;
  const latestHour = halfDay ? (isAfternoon ? 23 : 12) : 24;
  if (+hours > latestHour || +minutes > 59 || +seconds > 60 || +east > 14 || +eastMinutes > 59) return null;
  const clock = hour * HOUR + +minutes * MINUTE + +seconds * SECOND + Math.floor(+fraction.padEnd(3, '0').slice(0, 3));
  // Some programs mean the start of the day by 24:30, and some its end.
  if (hour === 24 && clock > DAY) return null;
  return { clock, offset: sign ? (sign === '-' ? -1 : 1) * (+east * 60 + +eastMinutes) : zone ? 0 : NaN };
}

/** A time of day that stands alone. */
export function parseClock(text: string): Pick<WrittenDate, 'clock' | 'offset'> | null {
  const match = text.includes(':') ? CLOCK.exec(fold(text)) : null;
  return match?.index === 0 ? clockOf(match) : null;
}

const isYear = (digits: string): boolean => digits.length === 4 && isPlausibleYear(+digits);
const isShort = (digits: string): boolean => digits.length <= 2;

function numericDate(spaced: string): WrittenDate | null {
  const text = spaced.replace(/ ?([-/.]) ?/g, '$1');
  const three = /^(\d{1,4})([-/. _])(\d{1,2})\2(\d{1,4})\.?$/.exec(text);
  if (three) {
    const [, a, , b, c] = three;
    if (isYear(a) && isShort(c)) return fixed(+a, +b, +c);
    if (isShort(a) && isYear(c)) return writtenDate(FORMS.yearLast, +a, +b, +c);
    return isShort(a) && c.length === 2 ? writtenDate(FORMS.twoDigits, +a, +b, +c) : null;
  }
  const month =
    /^(?<year>\d{4})(?:[-/:]| ?m|-m)(?<month>\d{1,2})$/.exec(text) ??
    /^(?<month>\d{1,2})[-/](?<year>\d{4})$/.exec(text);
  if (month?.groups && isYear(month.groups.year)) return fixed(+month.groups.year, +month.groups.month, 1);
  const quarter =
    /^(?<year>\d{4})[-/: ]?q(?<quarter>[1-4])$/.exec(text) ?? /^q(?<quarter>[1-4])[-/ ]?(?<year>\d{4})$/.exec(text);
  return quarter?.groups ? fixed(+quarter.groups.year, 3 * +quarter.groups.quarter - 2, 1) : null;
}

function dateWithWords(text: string): WrittenDate | null {
  if (/[^\p{L}\d\s.,/'()-]|[,-]$/u.test(text)) return null;
  const tokens: string[] = text.match(/\d+|\p{L}+/gu) ?? [];
  const isNumber = (token: string): boolean => token.charCodeAt(0) <= 57;
  const numbers = tokens.filter(isNumber);
  if (numbers.length === 0 || numbers.length > 3) return null;
  // The last month name, since "mar" is also Tuesday.
  const monthAt = numbers.length === 3 ? -1 : tokens.findLastIndex((token) => monthNumber(token) > 0);
  const isIdle = (token: string): boolean => FILLER.test(token) || (numbers.length > 1 && WEEKDAY.test(token));
  if (!tokens.every((token, at) => at === monthAt || isNumber(token) || isIdle(token))) return null;
  if (monthAt < 0) {
    if (/[年년]/.test(text) && numbers.length > 1) return fixed(+numbers[0], +numbers[1], +(numbers[2] ?? 1));
    return numbers.length === 3 && tokens.length > 3 ? numericDate(numbers.join('/')) : null;
  }
  const month = monthNumber(tokens[monthAt]);
  const monthFirst = monthAt < tokens.findIndex(isNumber);
  const [a, b] = numbers;
  if (b === undefined) return isYear(a) || (monthFirst && a.length === 2) ? fixed(+a, month, 1) : null;
  if (isYear(a) && isShort(b)) return fixed(+a, month, +b);
  if (!isShort(a) || !(isYear(b) || b.length === 2)) return null;
  return isYear(b) || monthFirst ? fixed(+b, month, +a) : writtenDate(FORMS.monthInMiddle, +a, month, +b);
}

function dayOf(text: string, hasClock: boolean): WrittenDate | null {
  const compact = hasClock ? /^(\d{4})(\d\d)(\d\d)$/.exec(text) : null;
  return compact ? fixed(+compact[1], +compact[2], +compact[3]) : (numericDate(text) ?? dateWithWords(text));
}

/** Reads a date that shows itself as one. Bare numbers are left to the column, in date-codes.ts. */
export function parseDate(cell: string): WrittenDate | null {
  if (ISO_DAY.test(cell)) return fixed(+cell.slice(0, 4), +cell.slice(5, 7), +cell.slice(8));
  const iso = ISO_TIME.exec(cell);
  if (iso) {
    const [, year, month, day, hours, minutes, seconds = 0] = iso;
    const date = fixed(+year, +month, +day);
    date.clock = +hours * HOUR + +minutes * MINUTE + +seconds * SECOND;
    return date.clock <= DAY && +minutes < 60 && +seconds <= 60 ? date : null;
  }
  if (cell.length < 5 || cell.length > 90) return null;
  const text = fold(cell)
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(COMPACT_CLOCK, (_, day, hours, minutes, seconds = '00', fraction = '0', zone) => {
      return `${day} ${hours}:${minutes}:${seconds}.${fraction}${zone}`;
    });
  const clockMatch = text.includes(':') ? CLOCK.exec(text) : null;
  if (!clockMatch) return dayOf(text, false);
  const date = dayOf(text.slice(0, clockMatch.index).replace(/[ ,]+$/, ''), true);
  const time = clockOf(clockMatch);
  return date && time && Object.assign(date, time);
}
