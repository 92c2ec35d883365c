// exp and ln from tables and short series, in operations that SIMD has. Both are good to a few units in the last place.
import { apply, max, min, ONE, termOf, type BitOperation, type Operand, type Term } from './term';

/** Each table has 2^TABLE_BITS numbers. */
export const TABLE_BITS = 10;
const STEPS = 2 ** TABLE_BITS;
const DROPPED_BITS = 52 - TABLE_BITS;
/** Adding this rounds to a whole number, which is then in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52;
const [POWERS, LOGS] = [0, 1];

const bits = (operation: BitOperation, a: Term, b: Operand): Term => apply(operation, a, termOf(b));

/** 2^(k/STEPS), less the bits that k adds to it in `exponential`; then ln(1 + k/STEPS). */
export function tables(): Float64Array {
  const values = new Float64Array(2 * STEPS);
  const words = new Int32Array(values.buffer);
  for (let k = 0; k < STEPS; k++) {
    values[k] = 2 ** (k / STEPS);
    words[2 * k + 1] -= k << (DROPPED_BITS - 32);
    values[STEPS + k] = Math.log1p(k / STEPS);
  }
  return values;
}

/** It is no less than 2^−1000, and overflows to ∞. */
function exponential(x: Term): Term {
  const steps = min(max(x.times(STEPS / Math.LN2), -1000 * STEPS), 1024 * STEPS);
  const rounded = steps.plus(ROUNDER);
  const [rest, c] = [steps.minus(rounded.minus(ROUNDER)), Math.LN2 / STEPS];
  const near = bits('addBits', bits('lookUp', rounded, POWERS), bits('shiftLeft', rounded, DROPPED_BITS));
  const high = rest.times(c ** 3 / 6).plus(c ** 2 / 2);
  return near.times(rest.times(c).plus(1).plus(rest.squared().times(high)));
}

/** The exponent that is held in the top bits of a number's, once shifted down. */
const exponentIn = (low: Term): Term => bits('orBits', low, 2 ** 52).minus(2 ** 52 + 1023);

/** x = mantissa · 2^exponent. The exponent is NaN unless x is positive and finite. */
export function split(x: Term): Record<'mantissa' | 'exponent', Term> {
  const exponent = exponentIn(bits('shiftRight', x, 52)).plus(x.minus(x));
  return {
    mantissa: bits('orBits', bits('shiftRight', bits('shiftLeft', x, 12), 12), 1),
    exponent: bits('unlessPositive', exponent, x),
  };
}

/** ln x, given how to find its excess over a tabled number without losing digits. NaN unless x is positive. */
function logarithm(x: Term, excess: (tabled: Term) => Term): Term {
  const step = bits('shiftRight', bits('addBits', x, 2 ** (DROPPED_BITS - 1) * Number.MIN_VALUE), DROPPED_BITS);
  const tabled = bits('shiftLeft', step, DROPPED_BITS);
  const exponent = exponentIn(bits('shiftRight', step, TABLE_BITS));
  const rest = excess(tabled).over(tabled);
  const high = rest
    .squared()
    .times(-0.25)
    .plus(rest.times(1 / 3).minus(0.5));
  const near = exponent.times(Math.LN2).plus(bits('lookUp', step, LOGS));
  return bits('unlessPositive', near.plus(rest.squared().times(high).plus(rest)), x);
}

export const EXPANSIONS: Partial<Record<string, (x: Term) => Term>> = {
  exp: exponential,
  log: (x) => logarithm(x, (tabled) => x.minus(tabled)),
  log1p: (x) => logarithm(x.plus(1), (tabled) => ONE.minus(tabled).plus(x)),
};
