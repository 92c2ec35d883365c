import { seededUniform } from '@main/engine/random/source';
import type { Latent, RegressorValues, Span } from '@main/engine/simulation/asset';
import { simulatorOf } from '@main/engine/simulation/process';
import type { Process } from '@shared/models/process';

interface Drawing extends Span {
  process: Process;
  paths: number;
  seed: number;
  regressors?: RegressorValues;
}

/** The same returns as `simulatePaths` gives, each with its volatility and shocks. */
export function simulateLatent({
  process,
  paths,
  seed,
  regressors,
  ...span
}: Drawing): (Latent & { returns: Float64Array })[][] {
  const simulate = simulatorOf(process, span, regressors);
  const uniform = seededUniform(seed);
  return Array.from({ length: paths }, () => {
    const latent: Latent[] = [];
    return simulate(uniform, latent).map((returns, asset) => ({ returns, ...latent[asset] }));
  });
}
