// Symmetric log densities as functions of s = z², which spares the filters a square root. With ' for d/dz, each writes
//   slope = (ln f)'/z,  bend = slope + (ln f)'',  and by the shape the derivatives of slope and of ln f.
// Each returns the sum that varies in ln f, and leaves as a result the sum that varies in its second derivative by shape.
import { inverseRoots, logs, logsOfOnePlus } from './elementary';
import { pad, paddedEnd, setResult } from './frame';
import { both, greater, lesser, minus, over, PAIR_STEP, pairAt, plus, setPair, times, timesMinus } from './lanes';
import { timesPlus, totalOf, Series } from './lanes';

/** Σ ln(1 + s/(ν−2)). The shape's coordinate is 1/ν, so its derivatives are −ν² times those by ν. */
// prettier-ignore
export function studentTerms(
  shape: f64, logHeightSlope: f64,
  square: Series, slope: Series, bend: Series, slopeByShape: Series, byShape: Series,
): f64 {
  const spread = both(shape - 2), inverseSpread = both(1 / (shape - 2)), shapeSquare = both(shape * shape);
  const one = both(1), half = both(0.5);
  let total = both(0), shapeBend = both(0);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const s = pairAt(square, at);
    const share = times(s, inverseSpread);
    const log = logsOfOnePlus(share);
    const inverse = over(one, plus(spread, s));
    const weight = times(both(shape + 1), inverse);
    setPair(slope, at, f64x2.neg(weight));
    setPair(bend, at, times(times(both(-2 * (shape - 2)), weight), inverse));
    setPair(slopeByShape, at, times(times(shapeSquare, minus(s, both(3))), times(inverse, inverse)));
    setPair(byShape, at, times(shapeSquare, timesMinus(half, minus(log, times(weight, share)), both(logHeightSlope))));
    total = plus(total, log);
    // share/(ν−2+s) · (1 − (ν+1)(1/(ν−2+s) + 1/(ν−2))/2)
    const factor = minus(one, times(both((shape + 1) / 2), plus(inverse, inverseSpread)));
    shapeBend = timesPlus(times(share, inverse), factor, shapeBend);
  }
  pad(byShape, 0);
  setResult(0, totalOf(shapeBend));
  return totalOf(total);
}

/** Σ |z/a|^v, with the corner of |z| rounded. `ones` is 0 in the padding. */
// prettier-ignore
export function gedTerms(
  shape: f64, logWidth: f64, logWidthSlope: f64, logHeightSlope: f64, rounding: f64, ones: Series,
  square: Series, slope: Series, bend: Series, slopeByShape: Series, byShape: Series,
): f64 {
  const corner = both(rounding * rounding), inverseCorner = both(1 / (rounding * rounding));
  const one = both(1), half = both(0.5), stop = paddedEnd;
  // The logarithms get a pass of their own: short steps let the processor overlap several of them.
  for (let at: usize = 0; at < stop; at += PAIR_STEP) {
    const s = pairAt(square, at);
    // u = size·max(|z|, rounding), for the rounded size.
    const u = greater(s, times(half, plus(s, corner)));
    setPair(slope, at, u);
    setPair(byShape, at, timesMinus(half, logs(times(u, lesser(one, times(u, inverseCorner)))), both(logWidth)));
  }
  let total = both(0), shapeBend = both(0);
  for (let at: usize = 0; at < stop; at += PAIR_STEP) {
    const s = pairAt(square, at), log = pairAt(byShape, at);
    const inverse = over(pairAt(ones, at), pairAt(slope, at));
    const term = times(inverseRoots(times(both(-2 * shape), log)), pairAt(ones, at));
    const growth = minus(log, both(shape * logWidthSlope));
    const steepness = times(term, inverse), termSlope = times(term, growth);
    const ownSlope = times(both(-shape), steepness);
    const base = plus(one, v128.and(f64x2.lt(s, corner), one));
    setPair(slope, at, ownSlope);
    setPair(bend, at, times(ownSlope, timesPlus(both(shape - 1), times(s, inverse), base)));
    setPair(slopeByShape, at, timesMinus(ownSlope, growth, steepness));
    setPair(byShape, at, minus(both(logHeightSlope), termSlope));
    total = plus(total, term);
    shapeBend = timesPlus(termSlope, growth, shapeBend);
  }
  pad(byShape, 0);
  setResult(0, -totalOf(shapeBend));
  return totalOf(total);
}

/** The slope of an observation's log-likelihood by the state: −(1 + slope·s)/2 times `logSlope`, which is dh/dv. */
export function findStateSlopes(into: Series, square: Series, slope: Series, logSlope: Series): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const byLog = timesPlus(pairAt(slope, at), pairAt(square, at), both(1));
    setPair(into, at, times(byLog, times(both(-0.5), pairAt(logSlope, at))));
  }
}

/** Half its second derivative where the state is σ²: (bend·s/σ² − 4·byState)/(8σ²). */
export function findVarianceBends(
  into: Series,
  square: Series,
  bend: Series,
  precision: Series,
  byState: Series,
): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const inverse = pairAt(precision, at);
    const byLogTwice = times(times(both(0.125), pairAt(bend, at)), pairAt(square, at));
    setPair(into, at, times(inverse, timesMinus(byLogTwice, inverse, times(both(0.5), pairAt(byState, at)))));
  }
}
