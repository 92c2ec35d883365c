// Arithmetic on whole series, padding included. `into` may be one of the inputs.
import { end, paddedEnd, setResult } from './frame';
import { both, firstOf, numberAt, ONE_STEP, PAIR_STEP, pairAt, plus, secondOf, setPair, times } from './lanes';
import { timesPlus, totalOf, Series } from './lanes';

export function fill(into: Series, value: f64): void {
  const pair = both(value);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) setPair(into, at, pair);
}

/** constant + weightA·a + weightB·b */
export function combine(into: Series, constant: f64, weightA: f64, a: Series, weightB: f64, b: Series): void {
  const base = both(constant);
  const byA = both(weightA);
  const byB = both(weightB);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    setPair(into, at, timesPlus(byB, pairAt(b, at), timesPlus(byA, pairAt(a, at), base)));
  }
}

/** a·b */
export function multiply(into: Series, a: Series, b: Series): void {
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    setPair(into, at, times(pairAt(a, at), pairAt(b, at)));
  }
}

/** weight·a·b + c */
export function multiplyAdd(into: Series, weight: f64, a: Series, b: Series, c: Series): void {
  const by = both(weight);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    setPair(into, at, timesPlus(times(by, pairAt(a, at)), pairAt(b, at), pairAt(c, at)));
  }
}

/** Σ weights·a. Two running sums, because one would wait on its own additions. */
export function dot(weights: Series, a: Series): f64 {
  let even = both(0);
  let odd = both(0);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += 2 * PAIR_STEP) {
    even = timesPlus(pairAt(weights, at), pairAt(a, at), even);
    odd = timesPlus(pairAt(weights, at + PAIR_STEP), pairAt(a, at + PAIR_STEP), odd);
  }
  return totalOf(plus(even, odd));
}

/** Σ weights·a and Σ weights·b, as results. */
export function twoDots(weights: Series, a: Series, b: Series): void {
  let withA = both(0);
  let withB = both(0);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const weight = pairAt(weights, at);
    withA = timesPlus(weight, pairAt(a, at), withA);
    withB = timesPlus(weight, pairAt(b, at), withB);
  }
  setResult(0, totalOf(withA));
  setResult(1, totalOf(withB));
}

export function fourDots(weights: Series, a: Series, b: Series, c: Series, d: Series): void {
  let withA = both(0);
  let withB = both(0);
  let withC = both(0);
  let withD = both(0);
  for (let at: usize = 0, stop = paddedEnd; at < stop; at += PAIR_STEP) {
    const weight = pairAt(weights, at);
    withA = timesPlus(weight, pairAt(a, at), withA);
    withB = timesPlus(weight, pairAt(b, at), withB);
    withC = timesPlus(weight, pairAt(c, at), withC);
    withD = timesPlus(weight, pairAt(d, at), withD);
  }
  setResult(0, totalOf(withA));
  setResult(1, totalOf(withB));
  setResult(2, totalOf(withC));
  setResult(3, totalOf(withD));
}

function plainSumOfLogs(series: Series, offset: f64, from: usize, to: usize): f64 {
  let total: f64 = 0;
  for (let at = from; at < to; at += ONE_STEP) total += Math.log(abs(offset + numberAt(series, at)));
  return total;
}

/** Σ ln|offset + x|, without the padding. It takes the logarithm of a running product, which is many times cheaper. */
export function sumOfLogs(series: Series, offset: f64): f64 {
  const shift = both(offset);
  const blocksEnd = end & ~(2 * PAIR_STEP - 1);
  let total = plainSumOfLogs(series, offset, blocksEnd, end);
  for (let at: usize = 0; at < blocksEnd; at += 2 * PAIR_STEP) {
    let product = both(1);
    for (; at < blocksEnd; at += 2 * PAIR_STEP) {
      const block = times(plus(shift, pairAt(series, at)), plus(shift, pairAt(series, at + PAIR_STEP)));
      const next = times(product, f64x2.abs(block));
      if (!i64x2.all_true(v128.and(f64x2.gt(next, both(1e-150)), f64x2.lt(next, both(1e150))))) break;
      product = next;
    }
    total += Math.log(firstOf(product) * secondOf(product));
    if (at < blocksEnd) total += plainSumOfLogs(series, offset, at, at + 2 * PAIR_STEP);
  }
  return total;
}
