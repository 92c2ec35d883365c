/** Half of 1/(2³² − 1): what R gives in place of a uniform of 0. */
export const LEAST_UNIFORM = 0.5 / (2 ** 32 - 1);

/** The words that R's set.seed makes of a seed: steps of x ← 69069x + 1 (mod 2³²), from the 50th on. */
export function seedWords(seed: number, count: number): Uint32Array {
  const step = (word: number): number => Math.imul(69069, word) + 1;
  const words = new Uint32Array(count).fill(seed, 0, 1);
  for (let round = 0; round < 50; round++) words[0] = step(words[0]);
  for (let i = 1; i < count; i++) words[i] = step(words[i - 1]);
  return words;
}
