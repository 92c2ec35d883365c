// Cuts intraday rows into trading days, by the clock that the file is written in.
import { DAY, HOUR, MINUTE, isWeekend, startOfDay } from '../cells/calendar';
import { best, countWhere, indicesWhere, median, share } from '../statistics';
import { usualStep } from './frequency';
import type { Timeline } from './track';

const SLOT = HOUR / 2;
const SLOTS = DAY / SLOT;

export interface TradingDay {
  /** Its midnight. */
  date: number;
  /** Its rows, from `first` up to, but not including, `end`. */
  first: number;
  end: number;
}

export interface DayEnd {
  /** From midnight, in milliseconds. */
  clock: number;
  /** How it was found. */
  reason: string;
}

const clockOf = (time: number): number => time - startOfDay(time);

/** A longer step between rows is a pause in trading. */
export const longestStepInTrading = (timeline: Timeline): number => Math.max(1.6 * usualStep(timeline), 20 * MINUTE);

/** Midnight if the market is shut then; else its longest daily pause; else, if it pauses weekly, the hour at which it reopens. */
export function findDayEnd(timeline: Timeline): DayEnd {
  const { wallTimes } = timeline;
  const longest = longestStepInTrading(timeline);
  const slots = Array.from({ length: SLOTS }, (_, slot) => ({ clock: slot * SLOT, days: 0, shut: 0, shutFor: 0 }));
  const reopenings: number[] = [];
  for (let row = 1; row < wallTimes.length; row++) {
    const [from, to] = [wallTimes[row - 1], wallTimes[row]];
    if (to - from > DAY) {
      reopenings.push(clockOf(to));
      continue;
    }
    for (let count = Math.floor(from / SLOT) + 1; count * SLOT <= to; count++) {
      const slot = slots[clockOf(count * SLOT) / SLOT];
      slot.days++;
      if (to - from > longest) [slot.shut, slot.shutFor] = [slot.shut + 1, slot.shutFor + to - from];
    }
  }
  if (slots[0].shut >= 0.98 * slots[0].days) return { clock: 0, reason: 'when the market is shut' };
  const pause = best(slots, ({ shutFor }) => shutFor);
  if (pause && pause.shut > 0.8 * pause.days) return { clock: pause.clock, reason: "in the market's daily pause" };
  const weeks = (wallTimes[wallTimes.length - 1] - wallTimes[0]) / (7 * DAY);
  if (reopenings.length <= weeks / 2) return { clock: 0, reason: 'as the market never shuts' };
  return { clock: Math.floor(median(reopenings) / SLOT) * SLOT, reason: 'the hour at which the week opens' };
}

/** Summer time, or a day that ends at midnight, leaves a few hours of the week on a Saturday or a Sunday. */
function withoutWeekendStubs(days: TradingDay[], runsOn: (row: number) => boolean): TradingDay[] {
  const usual = median(days.map(({ first, end }) => end - first));
  const isStub = ({ date, first, end }: TradingDay): boolean => isWeekend(date) && end - first < usual / 2;
  const weekends = days.filter(({ date }) => isWeekend(date));
  if (share(weekends, isStub) < 0.5) return days;
  const kept: TradingDay[] = [];
  for (const day of days) {
    const last = kept.at(-1);
    if (!last || !runsOn(day.first) || !(isStub(day) || isStub(last))) kept.push({ ...day });
    else Object.assign(last, { date: isStub(last) ? day.date : last.date, end: day.end });
  }
  return kept;
}

/** A row on the stroke of `clock` begins a day, unless a pause follows it. A day has the date on which most rows fall. */
export function tradingDays(timeline: Timeline, clock: number): TradingDay[] {
  const { wallTimes, times } = timeline;
  const longest = longestStepInTrading(timeline);
  const runsOn = (row: number): boolean => times[row] - times[row - 1] <= longest;
  const shift = countWhere(wallTimes, (time) => clockOf(time) < clock) > wallTimes.length / 2 ? DAY : 0;
  let latest = -Infinity;
  // The clock goes back when summer time ends, but the date must not.
  const dates = wallTimes.map((time, row) => {
    const closes = clockOf(time) === clock && runsOn(row) && !runsOn(row + 1);
    return (latest = Math.max(latest, startOfDay(time - clock - Number(closes)) + shift));
  });
  const firsts = indicesWhere(dates.length, (row) => dates[row] !== dates[row - 1]);
  const days = firsts.map((first, at) => ({ date: dates[first], first, end: firsts[at + 1] ?? dates.length }));
  return withoutWeekendStubs(days, runsOn);
}
