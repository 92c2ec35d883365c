// The lagged Fibonacci generator x(n) = x(n−100) − x(n−37) (mod 2³⁰) of TAOCP volume 2, section 3.6, as seeded since 2002.
import { LEAST_UNIFORM, seedWords } from './r-seeding';
import type { Uniform } from './source';

const LONG_LAG = 100;
const SHORT_LAG = 37;
const MODULUS = 2 ** 30;
const MASK = MODULUS - 1;
const SEED_COUNT = MODULUS - 3;
/** Only 100 of every 1,009 numbers are used, which breaks the relation between three of them. */
const CYCLE = 1009;
/** 2⁻³⁰ to the 15 digits that R has. */
const UNIT = 9.31322574615479e-10;

const scratch = new Int32Array(CYCLE + LONG_LAG);

function skip(state: Int32Array, count: number): void {
  scratch.set(state);
  for (let n = LONG_LAG; n < count + LONG_LAG; n++)
    scratch[n] = (scratch[n - LONG_LAG] - scratch[n - SHORT_LAG]) & MASK;
  state.set(scratch.subarray(count, count + LONG_LAG));
}

/** The state is a polynomial modulo z¹⁰⁰ + z³⁷ + 1. */
function square(terms: Int32Array): void {
  for (let j = LONG_LAG - 1; j > 0; j--) {
    terms[2 * j] = terms[j];
    terms[2 * j - 1] = 0;
  }
  for (let j = 2 * LONG_LAG - 2; j >= LONG_LAG; j--) {
    const middle = j - LONG_LAG + SHORT_LAG;
    terms[middle] = (terms[middle] - terms[j]) & MASK;
    terms[j - LONG_LAG] = (terms[j - LONG_LAG] - terms[j]) & MASK;
  }
}

function multiplyByZ(terms: Int32Array): void {
  terms.copyWithin(1, 0, LONG_LAG);
  terms[0] = terms[LONG_LAG];
  terms[SHORT_LAG] = (terms[SHORT_LAG] - terms[LONG_LAG]) & MASK;
}

/** Raises z to a power that has the seed's bits, and then squares it 69 times: seeds start about 2⁷⁰ steps apart. */
function startingState(seed: number): Int32Array {
  const terms = new Int32Array(2 * LONG_LAG - 1);
  for (let j = 0, even = (seed + 2) & (MODULUS - 2); j < LONG_LAG; j++) {
    terms[j] = even;
    even = 2 * even >= MODULUS ? 2 * even - (MODULUS - 2) : 2 * even;
  }
  terms[1]++;
  for (let bits = seed; bits > 0; bits >>= 1) {
    square(terms);
    if (bits & 1) multiplyByZ(terms);
  }
  for (let round = 0; round < 69; round++) square(terms);
  const state = new Int32Array(LONG_LAG).map((_, j) => terms[(j + SHORT_LAG) % LONG_LAG]);
  for (let round = 0; round < 10; round++) skip(state, 2 * LONG_LAG - 1);
  return state;
}

/** The streams take consecutive seeds of Knuth's, which his seeding keeps apart. */
export function knuthTaocp(seed: number, stream: number): Uniform {
  const state = startingState((seedWords(seed, 1)[0] + stream) % SEED_COUNT);
  let next = LONG_LAG;
  return () => {
    if (next === LONG_LAG) {
      skip(state, CYCLE);
      next = 0;
    }
    return state[next++] * UNIT || LEAST_UNIFORM;
  };
}
