const STEPS_PER_UNIT = 256;
const RANGE = 16;
const MIDDLE = RANGE * STEPS_PER_UNIT;
const TABLE = new Float64Array(2 * MIDDLE + 1).map((_, k) => Math.exp((k - MIDDLE) / STEPS_PER_UNIT));

/**
 * exp(x) to within 4 units in the last place, from a table and a short series. Math.exp is a call out of compiled code,
 * and in a recursion that waits for each result it takes twice as long.
 */
export function quickExp(x: number): number {
  if (!(x > -RANGE && x < RANGE)) return Math.exp(x);
  const index = (x * STEPS_PER_UNIT + (MIDDLE + 0.5)) | 0;
  const rest = x - (index - MIDDLE) * (1 / STEPS_PER_UNIT);
  const square = rest * rest;
  return TABLE[index] * (1 + rest + square * (0.5 + rest * (1 / 6) + square * (1 / 24)));
}
