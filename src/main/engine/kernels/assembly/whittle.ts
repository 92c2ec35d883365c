// The Whittle objective at two frequencies at once; whittle/likelihood.ts gives the equations and names the series.
import { paddedEnd } from './frame';
import { both, bothPositive, lesser, minus, over, PAIR_STEP, pairAt, plus, setPair, times, timesMinus } from './lanes';
import { timesPlus, totalOf, Series } from './lanes';

/** Replaces N by F = N v, and D by v = 1/D. */
export function findTransfer(realN: Series, imaginaryN: Series, realD: Series, imaginaryD: Series): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const dr = pairAt(realD, at);
    const di = pairAt(imaginaryD, at);
    const inverseNorm = over(both(1), timesPlus(dr, dr, times(di, di)));
    const vr = times(dr, inverseNorm);
    const vi = f64x2.neg(times(di, inverseNorm));
    const nr = pairAt(realN, at);
    const ni = pairAt(imaginaryN, at);
    setPair(realD, at, vr);
    setPair(imaginaryD, at, vi);
    setPair(realN, at, timesMinus(nr, vr, times(ni, vi)));
    setPair(imaginaryN, at, timesPlus(nr, vi, times(ni, vr)));
  }
}

/** The series lie `stride` bytes apart from `first` on, in the order in which they are named here. */
// prettier-ignore
function terms(signed: bool, floor: f64, gain: f64, tilt: f64, signWeight: f64, first: Series, stride: usize): f64 {
  const ones = first, logPower = first + stride, signPower = first + 2 * stride;
  const crossReal = first + 3 * stride, crossImaginary = first + 4 * stride;
  const realF = first + 5 * stride, imaginaryF = first + 6 * stride;
  const density = first + 7 * stride, byFloor = first + 8 * stride, square = first + 9 * stride;
  const bySignWeight = first + 10 * stride, realG = first + 11 * stride, imaginaryG = first + 12 * stride;
  let ratios = both(0), least = both(1);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const fr = pairAt(realF, at), fi = pairAt(imaginaryF, at);
    const size = timesPlus(fr, fr, times(fi, fi));
    const u = timesPlus(both(tilt), fr, timesPlus(both(gain), size, both(floor)));
    const inverse = over(pairAt(ones, at), u);
    let power = pairAt(logPower, at), slopeReal = both(0), slopeImaginary = both(0);
    if (signed) {
      const cr = pairAt(crossReal, at), ci = pairAt(crossImaginary, at);
      const weightedSigns = times(both(signWeight), pairAt(signPower, at));
      const overlap = timesMinus(fr, cr, times(fi, ci));
      const unexplained = minus(overlap, times(weightedSigns, size));
      const twice = plus(inverse, inverse), byCross = times(both(signWeight), twice);
      power = minus(power, times(both(signWeight), plus(overlap, unexplained)));
      setPair(bySignWeight, at, times(unexplained, twice));
      slopeReal = times(byCross, minus(cr, times(weightedSigns, fr)));
      slopeImaginary = times(byCross, timesPlus(weightedSigns, fi, ci));
    }
    const ratio = times(power, inverse);
    const byDensity = timesMinus(ratio, inverse, inverse);
    const bySize = times(both(2 * gain), byDensity);
    setPair(density, at, u);
    setPair(byFloor, at, byDensity);
    setPair(square, at, size);
    setPair(realG, at, timesPlus(bySize, fr, timesPlus(both(tilt), byDensity, slopeReal)));
    setPair(imaginaryG, at, minus(slopeImaginary, times(bySize, fi)));
    ratios = plus(ratios, ratio);
    least = lesser(least, u);
  }
  return bothPositive(least) ? totalOf(ratios) : NaN;
}

/** Σ |Y − signWeight·F·S|²/u, or NaN where u isn't positive. It writes u, and the slopes by u, signWeight and F. */
// prettier-ignore
export function whittleTerms(
  signed: bool, floor: f64, gain: f64, tilt: f64, signWeight: f64, first: Series, stride: usize,
): f64 {
  if (signed) return inline.always(terms(true, floor, gain, tilt, signWeight, first, stride));
  return inline.always(terms(false, floor, gain, tilt, signWeight, first, stride));
}

/** Replaces G by G v, and v by G v F: a change dF adds Re(G dF), and dF = v dN − v F dD. */
// prettier-ignore
export function findPolynomialSlopes(
  realG: Series, imaginaryG: Series, realV: Series, imaginaryV: Series, realF: Series, imaginaryF: Series,
): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const gr = pairAt(realG, at), gi = pairAt(imaginaryG, at), vr = pairAt(realV, at), vi = pairAt(imaginaryV, at);
    const fr = pairAt(realF, at), fi = pairAt(imaginaryF, at);
    const hr = timesMinus(gr, vr, times(gi, vi)), hi = timesPlus(gr, vi, times(gi, vr));
    setPair(realG, at, hr);
    setPair(imaginaryG, at, hi);
    setPair(realV, at, timesMinus(hr, fr, times(hi, fi)));
    setPair(imaginaryV, at, timesPlus(hr, fi, times(hi, fr)));
  }
}
