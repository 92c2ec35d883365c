import { autocorrelations } from '../diagnostics/autocorrelation';
import { mean } from '../numerics/vectors';

/**
 * Fills in a regressor's unknown values ahead. It returns from its last known value to its sample mean at the rate of
 * its first autocorrelation, which suits both a lasting level, such as the VIX, and a passing event.
 */
export function completedRegressor(past: number[], ahead: (number | null)[]): number[] {
  const centre = mean(past);
  const [rate = 0] = autocorrelations(new Float64Array(past), 1) ?? [];
  let last = past[past.length - 1];
  return ahead.map((known) => (last = known ?? centre + rate * (last - centre)));
}
