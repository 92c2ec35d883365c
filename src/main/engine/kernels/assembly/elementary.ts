// exp and ln from tables and short series, as in numerics/exponential.ts.
import { both, greater, lesser, minus, over, plus, times, timesMinus, timesPlus, Pair } from './lanes';

const STEPS_PER_UNIT = 128;
/** The table of exp(−h/2) reaches this far on each side of 0. */
export const TABLED_RANGE: f64 = 32;
const MIDDLE = 32 * STEPS_PER_UNIT;
/** Adding this rounds to a multiple of 1/128, whose count is then in the lowest bits. */
const ROUNDER: f64 = 1.5 * f64(u64(1) << 45);
/** Past the table, a root is taken by halving this many times. That reaches the limits of a number. */
const HALVINGS = 6;

const LOG_BITS = 10;
const LOG_STEPS = 1 << LOG_BITS;
const DROPPED_BITS = 52 - LOG_BITS;

/** Both tables lie below the static data, in memory that the build leaves free. */
const POWERS: usize = 1024 + 8 * MIDDLE;
const LOGS: usize = POWERS + 8 * (MIDDLE + 1);

for (let k = -MIDDLE; k <= MIDDLE; k++) store<f64>(POWERS + 8 * k, Math.exp(f64(k) / (-2 * STEPS_PER_UNIT)));
for (let k = 0; k < LOG_STEPS; k++) store<f64>(LOGS + 8 * k, Math.log(1 + f64(k) / LOG_STEPS));

/** Within the table's range, exp(−h/2) is `tabledPart(h)·seriesPart(h)`. */
export function tabledPart(h: f64): f64 {
  return load<f64>(POWERS + (i32(reinterpret<i64>(h + ROUNDER)) << 3));
}

export function seriesPart(h: f64): f64 {
  const rest = h - (h + ROUNDER - ROUNDER);
  const square = rest * rest;
  return 1 - 0.5 * rest + square * (0.125 - rest * (1.0 / 48)) + square * square * (1.0 / 384);
}

/** exp(−h/2) past the table. It makes no call, which would cost the loop around it its registers. */
export function farInverseRoot(h: f64): f64 {
  if (isNaN(h)) return h;
  const near = max(-TABLED_RANGE, min(TABLED_RANGE, h / f64(1 << HALVINGS)));
  let value = tabledPart(near) * seriesPart(near);
  for (let halving = 0; halving < HALVINGS; halving++) value *= value;
  return value;
}

/** The entries at the indices in the lowest bits of each lane. */
function lookUp(table: usize, indices: Pair): Pair {
  const first = v128.load64_zero(table + (i32x4.extract_lane(indices, 0) << 3));
  return v128.load64_lane(table + (i32x4.extract_lane(indices, 2) << 3), first, 1);
}

function tabledInverseRoots(h: Pair): Pair {
  const rounded = plus(h, both(ROUNDER));
  const rest = minus(h, minus(rounded, both(ROUNDER)));
  const square = times(rest, rest);
  const high = timesPlus(square, both(1.0 / 384), timesPlus(rest, both(-1.0 / 48), both(0.125)));
  return times(lookUp(POWERS, rounded), timesPlus(square, high, timesPlus(rest, both(-0.5), both(1))));
}

/** exp(−h/2). NaN gives 0. */
export function inverseRoots(h: Pair): Pair {
  if (i64x2.all_true(f64x2.lt(f64x2.abs(h), both(TABLED_RANGE)))) return tabledInverseRoots(h);
  const near = greater(both(-TABLED_RANGE), lesser(both(TABLED_RANGE), times(h, both(1 / f64(1 << HALVINGS)))));
  let value = tabledInverseRoots(near);
  for (let halving = 0; halving < HALVINGS; halving++) value = times(value, value);
  return value;
}

function nearestTabled(x: Pair): Pair {
  const raised = i64x2.add(x, i64x2.splat(i64(1) << (DROPPED_BITS - 1)));
  return v128.and(raised, i64x2.splat(i64(-1) << DROPPED_BITS));
}

/** ln(tabled + excess) */
function logsNear(tabled: Pair, excess: Pair): Pair {
  const wholeNumbers = both(f64(u64(1) << 52));
  const exponent = minus(v128.or(i64x2.shr_u(tabled, 52), wholeNumbers), both(f64(u64(1) << 52) + 1023));
  const step = v128.and(i64x2.shr_u(tabled, DROPPED_BITS), i64x2.splat(LOG_STEPS - 1));
  const rest = over(excess, tabled);
  const square = times(rest, rest);
  const high = timesPlus(square, both(-0.25), timesMinus(rest, both(1.0 / 3), both(0.5)));
  return plus(timesPlus(exponent, both(Math.LN2), lookUp(LOGS, step)), timesPlus(square, high, rest));
}

/** ln x, for finite x above 1e-300. */
export function logs(x: Pair): Pair {
  const tabled = nearestTabled(x);
  return logsNear(tabled, minus(x, tabled));
}

/** ln(1 + x) for finite x ≥ 0, with all its digits however small x is. */
export function logsOfOnePlus(x: Pair): Pair {
  const tabled = nearestTabled(plus(x, both(1)));
  return logsNear(tabled, plus(minus(both(1), tabled), x));
}
