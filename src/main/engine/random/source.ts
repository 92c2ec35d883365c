import seedrandom from 'seedrandom';

/** Uniform draws from the open interval (0, 1). */
export type Uniform = () => number;

export function seededUniform(seed: number | string): Uniform {
  const generator = seedrandom.xor4096(`vollab:${seed}`);
  return () => generator.double() || Number.EPSILON;
}
