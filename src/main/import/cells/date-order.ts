import { DATE_ORDERS, type DateOrder } from '@shared/import';
import { labelledChoices, type Journal } from '../journal';
import { countWhere, median, reversals, steps, where } from '../statistics';
import { setting } from '../wording';
import { YEAR, midnight } from './calendar';
import { FORMS, type WrittenDate } from './date-text';

const LABELS: Record<DateOrder, string> = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };
const CHOICES = labelledChoices(LABELS);
/** The places of year, month and day. */
const PLACES: Record<DateOrder, number[]> = { dmy: [2, 1, 0], mdy: [2, 0, 1], ymd: [0, 1, 2] };

/** The dates of a column as written, packed. */
export class WrittenDates {
  private readonly parts: Int16Array;
  private readonly orders: (readonly DateOrder[] | null)[];
  readonly forms = new Set<readonly DateOrder[]>();
  hasShortYears = false;

  constructor(readonly length: number) {
    this.parts = new Int16Array(3 * length);
    this.orders = new Array(length).fill(null);
  }

  set(index: number, { parts, orders }: WrittenDate): void {
    for (let place = 0; place < 3; place++) this.parts[3 * index + place] = parts[place];
    this.orders[index] = orders;
    this.forms.add(orders);
    this.hasShortYears ||= parts[0] < 100 && parts[2] < 100;
  }

  /** The index of the first date whose order is open. */
  firstOpen(): number {
    return this.orders.findIndex((orders) => orders !== null && orders !== FORMS.fixed);
  }

  /** Each row's midnight in the given order; NaN where there is no such day. */
  days(order: DateOrder): Float64Array {
    const { length, parts, orders } = this;
    const stated = PLACES[order];
    const years = new Int16Array(length);
    for (let index = 0; index < length; index++) {
      years[index] = orders[index] ? parts[3 * index + (orders[index] === FORMS.fixed ? 0 : stated[0])] : -1;
    }
    if (this.hasShortYears) addCenturies(years);
    const days = new Float64Array(length).fill(NaN);
    for (let index = 0; index < length; index++) {
      const places = orders[index] === FORMS.fixed ? PLACES.ymd : orders[index]?.includes(order) ? stated : null;
      if (places) days[index] = midnight(years[index], parts[3 * index + places[1]], parts[3 * index + places[2]]);
    }
    return days;
  }
}

/** Puts two-digit years in the hundred years up to next year, and older still where the series runs on past them. */
function addCenturies(years: Int16Array): void {
  const latest = new Date().getUTCFullYear() + 1;
  const short: number[] = [];
  let [previous, shift, highestShift] = [NaN, 0, 0];
  years.forEach((written, index) => {
    if (written < 0 || written > 99) return;
    const year = latest - ((latest - written) % 100);
    if (Math.abs(year - previous) === 99) shift += year < previous ? 100 : -100;
    highestShift = Math.max(highestShift, shift);
    years[index] = year + shift;
    previous = year;
    short.push(index);
  });
  for (const index of short) years[index] -= highestShift;
}

interface Reading {
  order: DateOrder;
  days: Float64Array;
  valid: Float64Array;
}

/** How much of its span a series would fill at its usual step. Months read as days fill a thirtieth. */
function density({ valid }: Reading): number {
  const sorted = valid.slice().sort();
  const gaps = where(steps(sorted), (gap) => gap > 0);
  return (gaps.length * median(gaps)) / (sorted[sorted.length - 1] - sorted[0]);
}

const spansAYear = ({ valid }: Reading): boolean => Math.abs(valid[valid.length - 1] - valid[0]) >= 0.9 * YEAR;

/** Days read as years can be put in order by running on through the centuries, in leaps of decades. */
const disorder = ({ valid }: Reading): number => {
  // Each date counts once, since a long file starts its dates again with every ticker.
  const distinct = Float64Array.from(new Set(valid));
  return reversals(distinct) + countWhere(steps(distinct.sort()), (gap) => gap > 20 * YEAR);
};

/** Rules out a reading only where another is plainly a calendar and it is not. */
function plausible(readings: Reading[]): Reading[] {
  const most = Math.max(...readings.map(({ valid }) => valid.length));
  const complete = readings.filter(({ valid }) => valid.length === most);
  if (complete.length === 1) return complete;
  const fewest = Math.min(...complete.map(disorder));
  const ordered = complete.filter((reading) => disorder(reading) <= 3 * fewest);
  const regular = ordered.filter((reading) => density(reading) > 0.5);
  const others = ordered.filter((reading) => !regular.includes(reading));
  const clear = regular.length > 0 && others.every((reading) => density(reading) < 0.2 && spansAYear(reading));
  return clear && most > 12 ? regular : ordered;
}

/** Each row's midnight, in the order that the user or the whole column settles. */
export function settleDays(dates: WrittenDates, cite: (index: number) => string, journal: Journal): Float64Array {
  const open = [...dates.forms].filter((form) => form !== FORMS.fixed);
  if (open.length === 0) {
    journal.decide('dateOrder', 'plain from the way the dates are written', CHOICES);
    return dates.days('ymd');
  }
  const readings = DATE_ORDERS.filter((order) => open.some((form) => form.includes(order))).map((order) => {
    const days = dates.days(order);
    return { order, days, valid: where(days, (day) => !Number.isNaN(day)) };
  });
  const stated = journal.options.dateOrder;
  let left = stated ? readings.filter(({ order }) => order === stated) : plausible(readings);
  // 02-Jan-20 is day-first by universal custom.
  if (left.length > 1 && dates.forms.has(FORMS.monthInMiddle)) left = left.filter(({ order }) => order === 'dmy');
  const ask = (message: string): Error => journal.question('dateOrder', message, CHOICES);
  if (left.length !== 1) {
    const among = (left.length > 0 ? left : readings).map(({ order }) => order);
    const doubt = stated
      ? `can't be ${LABELS[stated]}`
      : `could be ${among.map((order) => LABELS[order]).join(', or ')}`;
    throw ask(`Dates such as ${cite(dates.firstOpen())} ${doubt}. Set ${setting('dateOrder', among.join(' or '))}.`);
  }

  const [{ order, days }] = left;
  for (const other of readings.filter((reading) => reading.order !== order)) {
    const onlyOther = days.map((day, index) => (Number.isNaN(day) && !Number.isNaN(other.days[index]) ? 1 : 0));
    // A mistyped day is often a valid year, so it takes several to suggest that order.
    const isRival = countWhere(onlyOther, Boolean) > ([order, other.order].includes('ymd') ? 3 : 0);
    if (!isRival) continue;
    const remedy = stated ? `Change ${setting('dateOrder', other.order)}, or write` : 'Write';
    throw ask(
      `The date ${cite(onlyOther.indexOf(1))} can't be ${LABELS[order]}, as the ${stated ? 'setting says' : 'others are'}. ` +
        `${remedy} all the dates in one order.`,
    );
  }
  journal.decide('dateOrder', LABELS[order], CHOICES);
  return days;
}
