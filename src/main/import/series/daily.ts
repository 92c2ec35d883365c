// From intraday rows: daily closes and bars, and each day's realised variance.
import { Refusal } from '@shared/errors';
import { REALISED_COLUMN, type ImportOptions } from '@shared/import';
import { HOUR, MINUTE, isoClock, isoDate } from '../cells/calendar';
import type { Journal } from '../journal';
import { median, pick, quantile } from '../statistics';
import { counted, examples, figure, setting } from '../wording';
import { mapBars, type RowBars } from './bars';
import type { Track } from './track';
import { findDayEnd, longestStepInTrading, tradingDays, type TradingDay } from './trading-days';

/** With fewer rows in a day, a realised variance has a standard error of half its size or more. */
const FEW_ROWS = 8;
/** An autocorrelation of intraday returns below this inflates their squares by a quarter or more. */
const BOUNCE = -0.1;
const USUAL_ENDS = ['00:00', '16:00', '17:00', '21:00', '22:00'];

export const wantsDaily = ({ daily, dayEnds }: ImportOptions): boolean => daily ?? dayEnds !== undefined;

function settleDayEnd({ timeline }: Track, journal: Journal): number {
  const stated = journal.options.dayEnds;
  const [hours, minutes] = stated?.split(':').map(Number) ?? [];
  const { clock, reason } = stated ? { clock: hours * HOUR + minutes * MINUTE, reason: '' } : findDayEnd(timeline);
  const choices = USUAL_ENDS.map((value) => ({ value, label: value }));
  journal.decide('dayEnds', [isoClock(clock).slice(0, 5), reason].filter(Boolean).join(', '), choices);
  return clock;
}

/** A day that the file cuts short would understate the latest variance, on which forecasts lean most. */
function wholeDays(all: TradingDay[], { name, timeline, holds }: Track, journal: Journal): TradingDay[] {
  const allowance = longestStepInTrading(timeline);
  const sinceMidnight = (row: (day: TradingDay) => number): number[] =>
    all.map((day) => timeline.wallTimes[row(day)] - day.date);
  const [opens, closes] = [sinceMidnight(({ first }) => first), sinceMidnight(({ end }) => end - 1)];
  // Of prices, the first day gives only a close.
  const beginsLate = holds === 'log-returns' && opens[0] > quantile(opens.slice(1), 0.9) + allowance;
  const endsEarly = closes[all.length - 1] < quantile(closes.slice(0, -1), 0.1) - allowance;
  const days = all.slice(Number(beginsLate), all.length - Number(endsEarly));
  const cut = [...(beginsLate ? [all[0]] : []), ...(endsEarly ? all.slice(-1) : [])];
  if (cut.length > 0) {
    const dates = examples(cut, ({ date }) => isoDate(date));
    journal.note('partial-days', `${name}: the file holds only part of ${dates}, which is left out.`);
  }
  if (days.length >= 2) return days;
  throw new Refusal(
    `${name} has ${counted(days.length, 'whole day')}, too few for daily returns. Use a longer file, or drop ${setting('daily')}.`,
    'daily',
  );
}

/** The return into each row. */
function returnsOf({ holds, values }: Track): Float64Array {
  if (holds === 'log-returns') return values;
  return values.map((value, row) => (holds === 'prices' ? Math.log(value / values[row - 1]) : value - values[row - 1]));
}

/** ln(open / close) of a row, if it has an open within its range. */
function openAt({ bars }: Track, row: number): number | undefined {
  return bars && bars.open[row] >= bars.low[row] && bars.open[row] <= bars.high[row] ? bars.open[row] : undefined;
}

/** The overnight gap squared, and each return after it. Without an open, the gap runs to the day's first price. */
function realisedVariance({ first, end }: TradingDay, returns: Float64Array, track: Track): number {
  const open = openAt(track, first) ?? 0;
  let total = (returns[first] + open) ** 2 + open ** 2;
  for (let row = first + 1; row < end; row++) total += returns[row] ** 2;
  return total;
}

/** Where the rows have no highs and lows, their prices stand in. */
function dailyBars(days: TradingDay[], track: Track): RowBars {
  const { values, bars } = track;
  const each = days.map(({ first, end }) => {
    const level = (row: number): number => Math.log(values[row] / values[end - 1]);
    const bar = { open: level(first) + (openAt(track, first) ?? 0), high: 0, low: 0 };
    for (let row = first; row < end; row++) {
      bar.high = Math.max(bar.high, level(row) + Math.max(0, bars?.high[row] || 0));
      bar.low = Math.min(bar.low, level(row) + Math.min(0, bars?.low[row] || 0));
    }
    return bar;
  });
  const parts = { open: 'open', high: 'high', low: 'low' } as const;
  return mapBars(parts, (part) => Float64Array.from(each, (bar) => bar[part]));
}

function reportCoverage(name: string, days: TradingDay[], journal: Journal): void {
  const rowsOf = ({ first, end }: TradingDay): number => end - first;
  const usual = median(days.map(rowsOf));
  journal.note(
    'daily',
    `${name}: days of about ${counted(usual, 'row')} give the daily returns, and the variance “${REALISED_COLUMN}”.`,
  );
  if (usual < FEW_ROWS)
    journal.warn(
      'few-rows',
      `${name}: ${counted(usual, 'row')} a day give a very rough realised variance. Use finer bars.`,
    );
  const short = days.slice(1).filter((day) => rowsOf(day) < 0.75 * usual);
  if (short.length === 0) return;
  journal[short.length > days.length / 10 && short.length > 2 ? 'warn' : 'note'](
    'short-days',
    `${name}: ${figure(short.length)} of ${counted(days.length, 'day')} have under three quarters of the usual rows, as on a half day or after ` +
      `an outage: ${examples(short, ({ date }) => isoDate(date))}. They are kept, and their variance is not scaled up.`,
  );
}

function reportNoise(name: string, days: TradingDay[], returns: Float64Array, journal: Journal): void {
  let [squares, products, productSquares] = [0, 0, 0];
  for (const { first, end } of days) {
    for (let row = first + 2; row < end; row++) {
      const product = returns[row] * returns[row - 1];
      [squares, products, productSquares] = [
        squares + returns[row] ** 2,
        products + product,
        productSquares + product ** 2,
      ];
    }
  }
  // One mistyped price makes a single large product, which is as much a cause for doubt as many small ones.
  if (!(products / squares < BOUNCE && (products < -3 * Math.sqrt(productSquares) || products / squares < 3 * BOUNCE)))
    return;
  journal.warn(
    'noisy-prices',
    `${name}: intraday returns tend to reverse (autocorrelation ${(products / squares).toFixed(2)}), as with bid-ask bounce ` +
      'or a mistyped price, which inflates realised variance. Check the prices, or use longer bars, such as 5 minutes.',
  );
}

/** The track as it is, unless daily rows are asked for. Its further columns keep each day's last value. */
export function dailyIfWanted(track: Track, journal: Journal): Track {
  const { name, timeline, holds, values } = track;
  const isWanted = wantsDaily(journal.options);
  if (!isWanted && timeline.scale !== 'intraday') return track;
  const made = 'made daily, with realised variance';
  const choices = [{ value: true, label: made }];
  if (timeline.scale !== 'intraday') {
    journal.decide('daily', 'none in this file', choices);
    journal.note('not-intraday', `${name} has no times of day, so it is read as it is, with no realised variance.`);
    return track;
  }
  journal.decide('daily', isWanted ? made : 'kept as they are', choices);
  if (!isWanted) return track;

  const days = wholeDays(tradingDays(timeline, settleDayEnd(track, journal)), track, journal);
  const returns = returnsOf(track);
  reportCoverage(name, days, journal);
  reportNoise(name, days, returns, journal);
  const lasts = days.map(({ end }) => end - 1);
  const dates = Float64Array.from(days, ({ date }) => date);
  const extras = new Map([...track.extras].map(([extra, column]) => [extra, pick(column, lasts)]));
  const summed = ({ first, end }: TradingDay): number => returns.subarray(first, end).reduce((sum, each) => sum + each);
  return {
    ...track,
    timeline: { scale: 'days', times: dates, wallTimes: dates, offsets: pick(timeline.offsets, lasts) },
    values: holds === 'log-returns' ? Float64Array.from(days, summed) : pick(values, lasts),
    extras: extras.set(
      REALISED_COLUMN,
      Float64Array.from(days, (day) => realisedVariance(day, returns, track)),
    ),
    bars: holds === 'prices' ? dailyBars(days, track) : undefined,
  };
}
