// The passes that only a recursion in h = ln σ² needs; see variance/log-recursion.ts.
import { farInverseRoot, seriesPart, TABLED_RANGE, tabledPart } from './elementary';
import { end, paddedEnd } from './frame';
import { both, greater, lesser, minus, numberAt, ONE_STEP, PAIR_STEP, pairAt, plus, setNumber } from './lanes';
import { setPair, times, timesPlus, totalOf, Series } from './lanes';

/**
 * Writes h and 1/σ, from the presample h that stands before `logVariance`, and returns Σ h. Each step waits for the
 * last one's exponential and little else matters, so the news takes a single product after that wait.
 */
// prettier-ignore
export function filterLogs(
  omega: f64, arch1: f64, leverage1: f64, garch1: f64, arch2: f64, leverage2: f64, garch2: f64,
  absoluteMean: f64, rounding: f64,
  residuals: Series, logVariance: Series, inverseVolatility: Series,
): f64 {
  const level = omega - arch1 * absoluteMean;
  let log = numberAt(logVariance, -ONE_STEP);
  let earlier = omega + garch2 * log, news: f64 = 0, owed: f64 = 0, total: f64 = 0;
  for (let at: usize = 0, stop = end; at < stop; at += ONE_STEP) {
    const known = earlier + garch1 * log;
    earlier = level + garch2 * log + owed;
    log = known + news;
    const residual = numberAt(residuals, at);
    let tabled: f64, rest: f64;
    if (abs(log) < TABLED_RANGE) {
      tabled = tabledPart(log);
      rest = seriesPart(log);
    } else {
      tabled = farInverseRoot(log);
      rest = 1;
    }
    news = (arch1 * abs(residual) + leverage1 * residual) * tabled * rest;
    const inverse = tabled * rest;
    const z = residual * inverse;
    let size = abs(z);
    if (size < rounding) {
      size = (z * z + rounding * rounding) / (2 * rounding);
      news = arch1 * size + leverage1 * z;
    }
    owed = arch2 * (size - absoluteMean) + leverage2 * z;
    total += log;
    setNumber(logVariance, at, log);
    setNumber(inverseVolatility, at, inverse);
  }
  return total;
}

/** Writes z, z², the rounded |z| − m and sign of z, and their `size` z·sign. Returns Σ z². */
// prettier-ignore
export function describeShocks(
  absoluteMean: f64, rounding: f64, residuals: Series, inverseVolatility: Series,
  shock: Series, square: Series, magnitude: Series, sign: Series, size: Series,
): f64 {
  const steepness = both(1 / rounding), halfWidth = both(rounding / 2), mean = both(absoluteMean), one = both(1);
  let total = both(0);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const z = times(pairAt(residuals, at), pairAt(inverseVolatility, at));
    const slope = greater(lesser(times(z, steepness), one), both(-1));
    const shockSquare = times(z, z), shockSize = times(z, slope);
    // The parabola is z·sign + (1 − sign²)·rounding/2, and outside it sign² is 1.
    const rounded = timesPlus(minus(one, times(slope, slope)), halfWidth, shockSize);
    setPair(shock, at, z);
    setPair(square, at, shockSquare);
    setPair(magnitude, at, minus(rounded, mean));
    setPair(sign, at, slope);
    setPair(size, at, shockSize);
    total = plus(total, shockSquare);
  }
  return totalOf(total);
}
