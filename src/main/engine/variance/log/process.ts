import { dot, unitVector, zeros, type Vector } from '../../numerics/matrices';
import type { News } from './news';

/** h = omega + Σ garch_j h(t−j) + (1 − L)^(−memory) Σ (arch_i first + leverage_i second)(t−i), in the news' two terms. */
export interface LogCoefficients<Value> {
  omega: Value;
  arch: Value[];
  leverage: Value[];
  garch: Value[];
  /** The presample h; by default ln s². */
  start?: Value;
  memory?: Value;
}

export interface LogProcess extends LogCoefficients<number> {
  news: News;
  /** The weight of a further, standard normal shock at the first lag. */
  noise?: number;
}

/** The weights of each news term, and of the noise, 1, 2… periods back in h. They end once they are negligible. */
export function* newsWeights({ arch, leverage, garch, memory = 0, noise = 0 }: LogProcess): Generator<Vector> {
  const impulses = [arch, leverage, [noise]];
  const pasts = impulses.map(() => zeros(garch.length));
  /** The latest coefficients of (1 − L)^(−memory). */
  const fractional = unitVector(arch.length, 0);
  for (let j = 1, size = 1; j <= arch.length || size > 1e-14; j++) {
    const weights = zeros(3);
    size = 0;
    for (let k = 0; k < 3; k++) {
      const past = pasts[k];
      weights[k] = dot(impulses[k], fractional) + dot(garch, past);
      for (let l = past.length - 1; l >= 0; l--) past[l] = l ? past[l - 1] : weights[k];
      size += dot(past, past) + weights[k] ** 2;
    }
    for (let l = arch.length - 1; l >= 0; l--)
      fractional[l] = l ? fractional[l - 1] : (fractional[0] * (j - 1 + memory)) / j;
    yield weights;
  }
}
