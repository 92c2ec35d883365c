import type { Bars } from '@shared/import';
import { barVariance } from '../bar-variance';

/** A close may lie this share of the range outside it, as when the two come from different feeds. */
const CLOSE_ALLOWANCE = 0.25;
/** A bar with this many times the variance of its own return, and of the recent ones, holds a mistyped price. */
const MISTYPED = 100;
const DECAY = 0.94;

/**
 * Garman and Klass's variance with the overnight gap. It is null for a bar that is missing, flat or at odds with its
 * close. No value depends on a later row.
 */
export function rangeVariances(returns: number[], bars: Bars): (number | null)[] {
  let [recent, weight] = [0, 0];
  return returns.map((value, t) => {
    recent = DECAY * recent + value * value;
    weight = DECAY * weight + 1;
    const [high, low] = [bars.high[t], bars.low[t]];
    if (high === null || low === null || high <= low) return null;
    if (Math.max(-high, low) > CLOSE_ALLOWANCE * (high - low)) return null;
    const variance = barVariance('garman-klass', value, bars.open[t], high, low);
    return variance < MISTYPED * Math.max(value * value, recent / weight) ? variance : null;
  });
}
