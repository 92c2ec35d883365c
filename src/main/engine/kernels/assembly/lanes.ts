// Arithmetic on two numbers at once. There is no fused multiply-add: it would round differently from one processor to
// the next, and the parts of a study must agree wherever they run.

/** The address of a series of f64. Places in it are counted in bytes. */
export type Series = usize;
export type Pair = v128;

export const ONE_STEP: usize = 8;
export const PAIR_STEP: usize = 16;

export function pairAt(series: Series, at: usize): Pair {
  return v128.load(series + at);
}

export function setPair(series: Series, at: usize, value: Pair): void {
  v128.store(series + at, value);
}

export function numberAt(series: Series, at: usize): f64 {
  return load<f64>(series + at);
}

export function setNumber(series: Series, at: usize, value: f64): void {
  store<f64>(series + at, value);
}

export function both(value: f64): Pair {
  return f64x2.splat(value);
}

export function plus(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b);
}

export function minus(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b);
}

export function times(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b);
}

export function over(a: Pair, b: Pair): Pair {
  return f64x2.div(a, b);
}

/** a·b + c */
export function timesPlus(a: Pair, b: Pair, c: Pair): Pair {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** a·b − c */
export function timesMinus(a: Pair, b: Pair, c: Pair): Pair {
  return f64x2.sub(f64x2.mul(a, b), c);
}

/** It gives `a` where either is NaN. */
export function lesser(a: Pair, b: Pair): Pair {
  return f64x2.pmin(a, b);
}

export function firstOf(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function secondOf(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 1);
}

export function totalOf(pair: Pair): f64 {
  return firstOf(pair) + secondOf(pair);
}

export function bothPositive(pair: Pair): bool {
  return firstOf(pair) > 0 && secondOf(pair) > 0;
}
