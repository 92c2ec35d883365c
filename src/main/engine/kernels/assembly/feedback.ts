// The linear recursion x_t = f_t + Σ_l (memory_l + tilt_l[t−l]) x(t−l), for one or two lags; see variance/feedback.ts.
// The two places before a series hold its presample values.
import { end } from './frame';
import { numberAt, ONE_STEP, PAIR_STEP, setNumber, Series } from './lanes';

let hasTwoLags = false;
let firstMemory: f64 = 0;
let secondMemory: f64 = 0;
let firstTilt: Series = 0;
let secondTilt: Series = 0;

export function setFeedback(lags: i32, memory1: f64, tilt1: Series, memory2: f64, tilt2: Series): void {
  hasTwoLags = lags > 1;
  firstMemory = memory1;
  secondMemory = memory2;
  firstTilt = tilt1;
  secondTilt = tilt2;
}

/** Stores the next x of one series, and returns it. The presample stands before the series, so x(t−2) is at hand. */
function advance(twoLags: bool, forcing: Series, into: Series, at: usize, first: f64, second: f64, last: f64): f64 {
  let known = numberAt(forcing, at);
  if (twoLags) known += second * numberAt(into, at - PAIR_STEP);
  const next = known + first * last;
  setNumber(into, at, next);
  return next;
}

// prettier-ignore
function forward(
  twoLags: bool, count: i32, into: Series, stride: usize, a: Series, b: Series, c: Series, d: Series, e: Series,
): void {
  const memory1 = firstMemory, tilt1 = firstTilt - ONE_STEP, memory2 = secondMemory, tilt2 = secondTilt - PAIR_STEP;
  const intoB = into + stride, intoC = intoB + stride, intoD = intoC + stride, intoE = intoD + stride;
  let lastA = numberAt(into, -ONE_STEP);
  let lastB = count > 1 ? numberAt(intoB, -ONE_STEP) : 0, lastC = count > 2 ? numberAt(intoC, -ONE_STEP) : 0;
  let lastD = count > 3 ? numberAt(intoD, -ONE_STEP) : 0, lastE = count > 4 ? numberAt(intoE, -ONE_STEP) : 0;
  for (let at: usize = 0, stop = end; at < stop; at += ONE_STEP) {
    const first = memory1 + numberAt(tilt1, at);
    const second = twoLags ? memory2 + numberAt(tilt2, at) : 0;
    lastA = advance(twoLags, a, into, at, first, second, lastA);
    if (count < 2) continue;
    lastB = advance(twoLags, b, intoB, at, first, second, lastB);
    if (count > 2) lastC = advance(twoLags, c, intoC, at, first, second, lastC);
    if (count > 3) lastD = advance(twoLags, d, intoD, at, first, second, lastD);
    if (count > 4) lastE = advance(twoLags, e, intoE, at, first, second, lastE);
  }
}

/**
 * Writes x for the first `count` of five forcings, to series that lie `stride` bytes apart from `into` on. Each step
 * waits for the last, so five series take hardly longer than one.
 */
// prettier-ignore
export function propagate(
  count: i32, into: Series, stride: usize, a: Series, b: Series, c: Series, d: Series, e: Series,
): void {
  if (hasTwoLags) inline.always(forward(true, count, into, stride, a, b, c, d, e));
  else inline.always(forward(false, count, into, stride, a, b, c, d, e));
}

// prettier-ignore
function backward(twoLags: bool, weights: Series, into: Series): void {
  const memory1 = firstMemory, tilt1 = firstTilt, memory2 = secondMemory, tilt2 = secondTilt;
  let next: f64 = 0, afterNext: f64 = 0;
  for (let at = end; at > 0; ) {
    at -= ONE_STEP;
    let value = numberAt(weights, at);
    if (twoLags) value += (memory2 + numberAt(tilt2, at)) * afterNext;
    afterNext = next;
    setNumber(into, at, (next = value + (memory1 + numberAt(tilt1, at)) * next));
  }
}

/** The transpose: from the weights of x in a sum, those of f in it. */
export function propagateBack(weights: Series, into: Series): void {
  if (hasTwoLags) inline.always(backward(true, weights, into));
  else inline.always(backward(false, weights, into));
}

let lastLead: f64 = 0;
let lastOwed: f64 = 0;

/**
 * ln of the factor by which an error in the first state has grown by the end. The error is rescaled as it nears the
 * limits of a number: `scales` gets each step's factor, and `leads` the error before that step.
 */
// prettier-ignore
export function followError(leads: Series, scales: Series): f64 {
  const memory1 = firstMemory, tilt1 = firstTilt, memory2 = secondMemory, tilt2 = secondTilt, stop = end;
  let lead: f64 = 1, owed: f64 = 0, total: f64 = 0;
  for (let at: usize = 0; at < stop; ) {
    let size: f64;
    do {
      setNumber(leads, at, lead);
      setNumber(scales, at, 1);
      const next = (memory1 + numberAt(tilt1, at)) * lead + owed;
      owed = (memory2 + numberAt(tilt2, at)) * lead;
      lead = next;
      size = abs(lead) + abs(owed) + 1e-300;
      at += ONE_STEP;
    } while (at < stop && size > 1e-100 && size < 1e100);
    setNumber(scales, at - ONE_STEP, 1 / size);
    total += Math.log(size);
    lead /= size;
    owed /= size;
  }
  lastLead = lead;
  lastOwed = owed;
  return total + Math.log(lead * lead + owed * owed + 1e-300) / 2;
}

/** The derivatives of that logarithm by each entry of the two tilts. */
// prettier-ignore
export function findAmplificationSlopes(byFirst: Series, bySecond: Series): void {
  followError(byFirst, bySecond);
  const memory1 = firstMemory, tilt1 = firstTilt, memory2 = secondMemory, tilt2 = secondTilt;
  const square = lastLead * lastLead + lastOwed * lastOwed + 1e-300;
  let byLead = lastLead / square, byOwed = lastOwed / square;
  for (let at = end; at > 0; ) {
    at -= ONE_STEP;
    const lead = numberAt(byFirst, at), scale = numberAt(bySecond, at);
    const first = byLead * scale, second = byOwed * scale;
    setNumber(byFirst, at, first * lead);
    setNumber(bySecond, at, second * lead);
    byLead = first * (memory1 + numberAt(tilt1, at)) + second * (memory2 + numberAt(tilt2, at));
    byOwed = first;
  }
}
