// ln from a table and a short series.
import { both, minus, over, Pair, plus, times, timesMinus, timesPlus } from './lanes';

const LOG_BITS = 10;
const LOG_STEPS = 1 << LOG_BITS;
const DROPPED_BITS = 52 - LOG_BITS;

/** The table lies below the static data, in memory that the build leaves free. */
const LOGS: usize = 1024;

for (let k = 0; k < LOG_STEPS; k++) store<f64>(LOGS + 8 * k, Math.log(1 + f64(k) / LOG_STEPS));

/** The entries at the indices in the lowest bits of each lane. */
function lookUp(table: usize, indices: Pair): Pair {
  const first = v128.load64_zero(table + (i32x4.extract_lane(indices, 0) << 3));
  return v128.load64_lane(table + (i32x4.extract_lane(indices, 2) << 3), first, 1);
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
