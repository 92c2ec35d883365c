// MT19937 (Matsumoto and Nishimura 1998), with their initialisation by a key (2002).
import { LEAST_UNIFORM, seedWords } from './r-seeding';
import type { Uniform } from './source';
import { twisterNormals } from './twister-normals';

const WORDS = 624;
const MIDDLE = 397;
const TWIST = 0x9908b0df | 0;

/** x(k+624) = x(k+397) ⊕ A·(the top bit of x(k), the rest of x(k+1)) */
function twist(state: Int32Array): void {
  for (let k = 0; k < WORDS; k++) {
    const joined = (state[k] & 0x80000000) | (state[k + 1 < WORDS ? k + 1 : 0] & 0x7fffffff);
    state[k] = state[k + MIDDLE < WORDS ? k + MIDDLE : k + MIDDLE - WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & TWIST);
  }
}

function uniformOf(state: Int32Array): Uniform {
  let next = WORDS;
  const uniform: Uniform = () => {
    if (next === WORDS) {
      twist(state);
      next = 0;
    }
    let word = state[next++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return ((word ^ (word >>> 18)) >>> 0) / 2 ** 32 || LEAST_UNIFORM;
  };
  uniform.fillNormals = (into) => {
    if (next % 2) return false;
    next = twisterNormals(state, next, into);
    return true;
  };
  return uniform;
}

const spread = (word: number, multiplier: number): number => Math.imul(word ^ (word >>> 30), multiplier);

const UNKEYED = new Int32Array(WORDS).fill(19650218);
for (let i = 1; i < WORDS; i++) UNKEYED[i] = spread(UNKEYED[i - 1], 1812433253) + i;

/** Two sweeps from word 1 on, each of which wraps around to it: the first mixes in the key, which has two words. */
function keyedState(seed: number, stream: number): Int32Array {
  const state = UNKEYED.slice();
  const [even, odd] = [seed | 0, (stream + 1) | 0];
  let word = state[0];
  for (let i = 1; i < WORDS; i++) state[i] = word = ((state[i] ^ spread(word, 1664525)) + (i & 1 ? even : odd)) | 0;
  state[1] = word = ((state[1] ^ spread(word, 1664525)) + odd) | 0;
  for (let i = 2; i < WORDS; i++) state[i] = word = ((state[i] ^ spread(word, 1566083941)) - i) | 0;
  state[1] = (state[1] ^ spread(word, 1566083941)) - 1;
  state[0] = 0x80000000;
  return state;
}

/**
 * Later streams are keyed, and not given other seeds: R fills the state from one short sequence, so among a million
 * seeds many would give shifted copies of each other's state.
 */
export function mersenneTwister(seed: number, stream: number): Uniform {
  return uniformOf(stream === 0 ? new Int32Array(seedWords(seed, WORDS + 2).subarray(2)) : keyedState(seed, stream));
}
