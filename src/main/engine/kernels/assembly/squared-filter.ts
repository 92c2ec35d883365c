// The passes that only a recursion in σ² needs.
import { pad, paddedEnd } from './frame';
import { both, bothPositive, lesser, over, PAIR_STEP, pairAt, plus, setPair, times, totalOf } from './lanes';
import { Series } from './lanes';

/** Writes 1/σ² and z², and returns Σ z²; NaN if a variance isn't positive. */
// prettier-ignore
export function standardiseSquares(variance: Series, residualSquare: Series, precision: Series, square: Series): f64 {
  const one = both(1);
  let least = one, total = both(0);
  pad(variance, 1);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const value = pairAt(variance, at);
    const inverse = over(one, value);
    const shockSquare = times(pairAt(residualSquare, at), inverse);
    setPair(precision, at, inverse);
    setPair(square, at, shockSquare);
    least = lesser(least, value);
    total = plus(total, shockSquare);
  }
  pad(precision, 0);
  return bothPositive(least) ? totalOf(total) : NaN;
}

/** 1 where the residual is negative, and otherwise 0. */
export function markFalls(residuals: Series, into: Series): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    setPair(into, at, v128.and(f64x2.lt(pairAt(residuals, at), both(0)), both(1)));
  }
}
