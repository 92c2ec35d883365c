// Math.exp and Math.log are calls out of compiled code, which spill every register. In the likelihood's inner loops
// these two take under half the time.
const STEPS_PER_UNIT = 256;
const RANGE = 16;
const MIDDLE = RANGE * STEPS_PER_UNIT;
const POWERS = new Float64Array(2 * MIDDLE + 1).map((_, k) => Math.exp((k - MIDDLE) / STEPS_PER_UNIT));
/** Adding this and taking it away again rounds to a multiple of 1/256, sooner than a conversion would. */
const ROUNDER = 1.5 * 2 ** 44;

/** exp(x) to within 4 units in the last place, from a table and a short series. */
export function quickExp(x: number): number {
  if (!(Math.abs(x) < RANGE)) return Math.exp(x);
  const near = x + ROUNDER - ROUNDER;
  const rest = x - near;
  const square = rest * rest;
  return (
    POWERS[((near * STEPS_PER_UNIT) | 0) + MIDDLE] * (1 + rest + square * (0.5 + rest * (1 / 6) + square * (1 / 24)))
  );
}

const LOG_STEPS = 1024;
const DOUBLE = new Float64Array([1]);
const WORDS = new Int32Array(DOUBLE.buffer);
const HIGH_WORD = WORDS[1] ? 1 : 0;
const LEAST_EXPONENT = -128;
const SCALES = new Float64Array(256).map((_, k) => 2 ** -(k + LEAST_EXPONENT));
const CENTRES = new Float64Array(LOG_STEPS).map((_, k) => 1 + (k + 0.5) / LOG_STEPS);
const INVERSES = CENTRES.map((centre) => 1 / centre);
const LOGS = CENTRES.map(Math.log);

/** ln x to within 4e-16 times the larger of 1 and its size: x is a power of 2, times a tabled number, times 1 + rest. */
export function quickLog(x: number): number {
  if (!(x > 1e-38 && x < 1e38)) return Math.log(x);
  DOUBLE[0] = x;
  const high = WORDS[HIGH_WORD];
  const exponent = (high >> 20) - 1023;
  const step = (high >> 10) & (LOG_STEPS - 1);
  const rest = x * SCALES[exponent - LEAST_EXPONENT] * INVERSES[step] - 1;
  const square = rest * rest;
  return exponent * Math.LN2 + LOGS[step] + (rest + square * (rest * (1 / 3) - 0.5 - square * 0.25));
}

export function quickPower(base: number, exponent: number): number {
  return quickExp(exponent * quickLog(base));
}
