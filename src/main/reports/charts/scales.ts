import { ticks } from 'd3-array';
import type { Axis } from '@shared/views/charts/chart';
import { timeTickLabel, timeTicks } from '@shared/views/charts/time-ticks';

export type Range = [low: number, high: number];

export interface Tick {
  value: number;
  text: string;
}

export function isDrawable(value: number, { scale }: Axis): boolean {
  return Number.isFinite(value) && (scale !== 'log' || value > 0);
}

/** From the least value to the greatest, widened if they are one and the same. */
export function extent(lists: number[][], axis: Axis): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (const value of values) {
      if (!isDrawable(value, axis)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  if (low > high) return [1, 10];
  if (high - low > 1e-12 * Math.abs(high)) return [low, high];
  const room = { time: 86_400_000, count: 1, number: Math.abs(low) / 10 || 1, log: low / 2 }[axis.scale];
  return [low - room, high + room];
}

/** Widened at each end by a share of its length, as the axis measures it. */
export function padded([low, high]: Range, share: number, { scale }: Axis): Range {
  if (scale === 'log') return [low / (high / low) ** share, high * (high / low) ** share];
  return [low - share * (high - low), high + share * (high - low)];
}

/** With room above and below, but never past 0 for values that all have one sign. */
export function withHeadroom([low, high]: Range, axis: Axis): Range {
  const [lower, higher] = padded([low, high], 0.06, axis);
  return [low >= 0 ? Math.max(0, lower) : lower, high <= 0 ? Math.min(0, higher) : higher];
}

/** Maps the range onto the stretch from `start` to `end`. */
export function placement([low, high]: Range, start: number, end: number, { scale }: Axis): (value: number) => number {
  const warp = scale === 'log' ? Math.log : (value: number): number => value;
  return (value) => start + ((end - start) * (warp(value) - warp(low))) / (warp(high) - warp(low));
}

function dateTicks([low, high]: Range, count: number): Tick[] {
  const values = timeTicks(low, high, count);
  // On one line, the day goes before its time.
  return values.map((value) => ({ value, text: [timeTickLabel(value, values)].flat().reverse().join(' ') }));
}

function logValues([low, high]: Range, count: number): number[] {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, index) => first + index);
  const within = (digits: number[]): number[] =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => value >= low && value <= high);
  const fine = within([1, 2, 5]);
  if (fine.length < 3) return ticks(low, high, count);
  if (fine.length <= count + 3) return fine;
  return within([1]).filter((_, index) => index % Math.ceil(powers.length / (count + 3)) === 0);
}

function numberTicks(values: number[], evenDecimals: boolean): Tick[] {
  const sizes = values.filter((value) => value !== 0).map(Math.abs);
  if (sizes.some((size) => size < 1e-5 || size >= 1e9)) {
    return values.map((value) => ({ value, text: value === 0 ? '0' : value.toExponential().replace('e+', 'e') }));
  }
  const decimals = Math.max(0, ...sizes.map((size) => String(size).split('.')[1]?.length ?? 0));
  const digits = { minimumFractionDigits: evenDecimals ? decimals : 0, maximumFractionDigits: decimals };
  return values.map((value) => ({ value, text: (value + 0).toLocaleString('en-US', digits) }));
}

/** About `count` round values within the range. */
export function ticksOf(range: Range, count: number, { scale }: Axis): Tick[] {
  if (scale === 'time') return dateTicks(range, count);
  if (scale === 'log') return numberTicks(logValues(range, count), false);
  const values = ticks(...range, count);
  return numberTicks(scale === 'count' ? values.filter(Number.isInteger) : values, true);
}
