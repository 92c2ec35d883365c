// The recommended blend's shocks. Their quantile function is a weighted mean of the sample's and a skewed t's, since a
// few hundred residuals say little about a tail.
import { TYPICAL_TAILS } from '@shared/models/auto';
import { SHOCK_DISTRIBUTIONS } from '../distributions';
import { fromNormalScore } from '../distributions/normal-scores';
import { normalQuantile } from '../numerics/special';
import { rescaled } from './portfolio';
import { shockTail, type Tail } from './tails';

const TYPICAL = SHOCK_DISTRIBUTIONS['skew-t'].at([1 / TYPICAL_TAILS.shape, TYPICAL_TAILS.skew]);
/** The pool that paths draw from has at least this many shocks, so that it reaches further than a short sample. */
const LEAST_POOL = 20_000;

const shrunk = (own: number, typical: number, n: number): number =>
  (n * own + TYPICAL_TAILS.weight * typical) / (n + TYPICAL_TAILS.weight);

export const typicalTail = (level: number, side = 1): Tail => shockTail(TYPICAL, level, side);

export function shrunkTail(own: Tail, typical: Tail, n: number): Tail {
  return {
    valueAtRisk: shrunk(own.valueAtRisk, typical.valueAtRisk, n),
    expectedShortfall: shrunk(own.expectedShortfall, typical.expectedShortfall, n),
  };
}

let typicalAtScore: ((score: number) => number) | undefined;

/** Equally likely shocks: the same number for each past day, in the days' order, and of that day's rank. */
export function shrunkPool(past: Float64Array): Float64Array {
  const quantile = (typicalAtScore ??= fromNormalScore(TYPICAL));
  const n = past.length;
  const each = Math.ceil(LEAST_POOL / n);
  const pool = new Float64Array(n * each);
  const days = new Uint32Array(n).map((_, day) => day).sort((a, b) => past[a] - past[b]);
  days.forEach((day, rank) => {
    for (let k = 0; k < each; k++) {
      pool[day * each + k] = shrunk(past[day], quantile(normalQuantile((rank * each + k + 0.5) / pool.length)), n);
    }
  });
  return rescaled(pool);
}
