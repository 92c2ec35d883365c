import { laggedDot } from './vectors';

/** ⌊4 (n/100)^(2/9)⌋ */
export const neweyWestLags = (n: number): number => Math.floor(4 * (n / 100) ** (2 / 9));

/** n times Newey and West's long-run covariance of two series of mean 0, with Bartlett's weights. */
export function longRunProduct(a: Float64Array, b: Float64Array, lags: number): number {
  let total = laggedDot(a, b);
  for (let lag = 1; lag <= lags; lag++) {
    const ahead = laggedDot(a, b, lag);
    total += (1 - lag / (lags + 1)) * (ahead + (a === b ? ahead : laggedDot(b, a, lag)));
  }
  return total;
}
