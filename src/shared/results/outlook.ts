import type { Frequency } from '../import';
import type { Warning } from './common';

/** Where a series' volatility stands and is heading. Each is a σ for one period, in the units of the returns. */
export interface Outlook {
  /** Of the sample's last period. */
  latest: number;
  next: number;
  /** The share of the sample's periods whose σ was below `next`. */
  percentile: number;
  /** Of the sample's σ. */
  median: number;
  /**
   * The root of the mean of E σ² over the coming `periods`; null where the variance explodes. A `bounded` one stands in
   * for one that is infinite.
   */
  ahead: { periods: number; volatility: number | null; bounded: boolean }[];
  /** About these figures, beyond those of the fit. */
  warnings: Warning[];
}

/** The two spans that follow the next period, each with its name. */
export function spansAhead({ label, periodsPerYear, assumed }: Frequency): { name: string; periods: number }[] {
  const spans = (periods: Record<string, number>): ReturnType<typeof spansAhead> =>
    Object.entries(periods).map(([name, count]) => ({ name, periods: count }));
  switch (assumed ? '' : label) {
    case 'daily':
      return spans(periodsPerYear > 330 ? { week: 7, month: 30 } : { week: 5, month: 22 });
    case 'weekly':
      return spans({ month: 4, quarter: 13 });
    case 'monthly':
      return spans({ quarter: 3, year: 12 });
    default:
      return spans({ '5 periods': 5, '22 periods': 22 });
  }
}
