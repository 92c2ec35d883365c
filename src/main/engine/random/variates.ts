import { quickLog, quickPower } from '../numerics/exponential';
import type { Uniform } from './source';

/** Marsaglia's polar method. */
export function drawNormal(uniform: Uniform): number {
  for (;;) {
    const x = 2 * uniform() - 1;
    const y = 2 * uniform() - 1;
    const radius = x * x + y * y;
    if (radius < 1 && radius > 0) return x * Math.sqrt(Math.abs(2 * quickLog(radius)) / radius);
  }
}

export function fillNormals(uniform: Uniform, into: Float64Array): void {
  if (uniform.fillNormals?.(into)) return;
  for (let t = 0; t < into.length; t++) into[t] = drawNormal(uniform);
}

/** Marsaglia and Tsang's method, at scale 1. */
export function drawGamma(uniform: Uniform, shape: number): number {
  if (shape < 1) return drawGamma(uniform, shape + 1) * quickPower(uniform(), 1 / shape);
  const centre = shape - 1 / 3;
  const spread = 1 / Math.sqrt(9 * centre);
  for (;;) {
    const x = drawNormal(uniform);
    const root = 1 + spread * x;
    const cube = root * root * root;
    if (!(root > 0)) continue;
    const u = uniform();
    // The first bound lies under the second, and mostly spares its logarithms.
    if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < (x * x) / 2 + centre * (1 - cube + Math.log(cube)))
      return centre * cube;
  }
}

export function drawSign(uniform: Uniform): number {
  return uniform() < 0.5 ? -1 : 1;
}
