import seedrandom from 'seedrandom';

/** Uniform draws from the open interval (0, 1). */
export interface Uniform {
  (): number;
  /** Does what `fillNormals` does, but faster; false if it can't at this point of the stream. */
  fillNormals?(into: Float64Array): boolean;
}

export function seededUniform(seed: number | string): Uniform {
  const generator = seedrandom.xor4096(`vollab:${seed}`);
  return () => generator.double() || Number.EPSILON;
}
