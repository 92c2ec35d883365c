// Normal draws from the Mersenne Twister, a block of its words at a time; random/ has the plain twins.
import { logs } from './elementary';
import { setResult } from './frame';
import { both, ONE_STEP, over, PAIR_STEP, pairAt, setNumber, setPair, times } from './lanes';

const WORDS: usize = 624;
const MIDDLE: usize = 397;
const WORD: usize = 4;
const STATE_BYTES: usize = WORDS * WORD;
const MOST_DRAWS: usize = WORDS / 2;

/** The generator's words, and room for those that follow them. */
const STATE = memory.data(2 * i32(STATE_BYTES), 16);
const COORDINATES = memory.data(i32(WORDS * ONE_STEP), 16);
const DRAWS = memory.data(i32((MOST_DRAWS + 2) * ONE_STEP), 16);
const RADII = memory.data(i32((MOST_DRAWS + 2) * ONE_STEP), 16);

export function twisterAddress(): usize {
  return STATE;
}

export function drawsAddress(): usize {
  return DRAWS;
}

/** x(k+624) = x(k+397) ⊕ A·(the top bit of x(k), the rest of x(k+1)) */
function twist(): void {
  for (let at = STATE; at < STATE + STATE_BYTES; at += 4 * WORD) {
    const following = v128.load(at, WORD);
    const joined = v128.bitselect(v128.load(at), following, i32x4.splat(0x80000000));
    const odd = v128.and(i32x4.shr_s(i32x4.shl(following, 31), 31), i32x4.splat(0x9908b0df));
    v128.store(at, v128.xor(v128.xor(v128.load(at, MIDDLE * WORD), i32x4.shr_u(joined, 1)), odd), STATE_BYTES);
  }
  memory.copy(STATE, STATE + STATE_BYTES, STATE_BYTES);
}

/** 2u − 1 for each word's uniform u. */
function findCoordinates(): void {
  const unit = both(1.0 / 2147483648.0);
  for (let at: usize = 0; at < STATE_BYTES; at += 4 * WORD) {
    let word = v128.load(STATE + at);
    word = v128.xor(word, i32x4.shr_u(word, 11));
    word = v128.xor(word, v128.and(i32x4.shl(word, 7), i32x4.splat(0x9d2c5680)));
    word = v128.xor(word, v128.and(i32x4.shl(word, 15), i32x4.splat(0xefc60000)));
    word = v128.xor(v128.xor(word, i32x4.shr_u(word, 18)), i32x4.splat(0x80000000));
    setPair(COORDINATES, 2 * at, times(f64x2.convert_low_i32x4_s(word), unit));
    setPair(COORDINATES, 2 * at + PAIR_STEP, times(f64x2.convert_low_i32x4_s(i64x2.shuffle(word, word, 1, 1)), unit));
  }
}

/**
 * Marsaglia's polar method, from the word `next` (an even number) to at most the end of a block. Returns how many
 * draws it made, up to `wanted`, and leaves the next word's number as a result.
 */
export function drawNormals(next: usize, wanted: usize): usize {
  if (next === WORDS) twist();
  findCoordinates();
  const full = min<usize>(wanted, MOST_DRAWS) * ONE_STEP;
  let at = (next % WORDS) * ONE_STEP;
  let kept: usize = 0;
  for (; at < WORDS * ONE_STEP && kept < full; at += PAIR_STEP) {
    const x = load<f64>(COORDINATES + at);
    const y = load<f64>(COORDINATES + at, ONE_STEP);
    const radius = x * x + y * y;
    setNumber(DRAWS, kept, x);
    setNumber(RADII, kept, radius);
    // Without a branch, which would be mispredicted at every fifth point.
    kept += (usize(radius < 1) & usize(radius > 0)) * ONE_STEP;
  }
  setResult(0, f64(at / ONE_STEP));
  setNumber(RADII, kept, 1);
  for (let to: usize = 0; to < kept; to += PAIR_STEP) {
    const radius = pairAt(RADII, to);
    const stretch = f64x2.sqrt(over(f64x2.abs(times(both(2), logs(radius))), radius));
    setPair(DRAWS, to, times(pairAt(DRAWS, to), stretch));
  }
  return kept / ONE_STEP;
}
