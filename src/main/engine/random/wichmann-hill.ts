// Algorithm AS 183 (Wichmann and Hill 1982): the fractional part of the sum of three multiplicative generators.
import { seedWords } from './r-seeding';
import type { Uniform } from './source';

const PARTS = [
  { multiplier: 171, modulus: 30269 },
  { multiplier: 172, modulus: 30307 },
  { multiplier: 170, modulus: 30323 },
];

/** A million streams of this length fill the period of 6.95e12. It shares no factor with the period. */
export const STREAM_LENGTH = 6_953_599;

function power(base: number, exponent: number, modulus: number): number {
  if (exponent === 0) return 1;
  const half = power((base * base) % modulus, Math.floor(exponent / 2), modulus);
  return exponent % 2 ? (half * base) % modulus : half;
}

/** The streams are consecutive stretches of R's one, reached by raising each multiplier to the distance. */
export function wichmannHill(seed: number, stream: number): Uniform {
  const words = seedWords(seed, 4).subarray(1);
  let [x, y, z] = PARTS.map(
    ({ multiplier, modulus }, i) =>
      (((words[i] % modulus || 1) * power(multiplier, stream * STREAM_LENGTH, modulus)) % modulus) | 0,
  );
  return () => {
    x = (171 * x) % 30269;
    y = (172 * y) % 30307;
    z = (170 * z) % 30323;
    const total = x / 30269 + y / 30307 + z / 30323;
    return total - Math.floor(total);
  };
}
