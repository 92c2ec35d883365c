import type { RangeMeasure } from '@shared/models/spec';

/** From log prices, with the close at 0. */
const FORMULAS: Record<RangeMeasure, (open: number, high: number, low: number) => number> = {
  parkinson: (_, high, low) => (high - low) ** 2 / (4 * Math.LN2),
  'garman-klass': (open, high, low) => (high - low) ** 2 / 2 - (2 * Math.LN2 - 1) * open * open,
  'rogers-satchell': (open, high, low) => (high - open) * high + (low - open) * low,
};

/**
 * A period's variance from its bar and its return, with the overnight gap (O − C(t−1))². The range is widened to hold the
 * open and the close. Without an open, the bar is taken to run from the last close.
 */
export function barVariance(name: RangeMeasure, value: number, open: number | null, high: number, low: number): number {
  const start = open ?? -value;
  return FORMULAS[name](start, Math.max(high, low, start, 0), Math.min(high, low, start, 0)) + (value + start) ** 2;
}
