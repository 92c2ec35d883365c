import { Refusal } from '../errors';
import type { CorrelationRun, FitRun } from '../records';
import { estimatedValues } from '../results/fit';
import { processSchema, type Process } from './process';

/** The model that a run estimated, to draw from. Its paths start at the sample's mean variance, before their burn-in. */
export function fittedProcess(run: FitRun | CorrelationRun): Process {
  if (run.status !== 'converged') {
    throw new Refusal(`Run ${run.id} did not converge, so it has no model to simulate. Choose another run.`);
  }
  const [fits, details] = run.kind === 'fit' ? [[run.result], [run.details]] : [run.result.assets, run.details.assets];
  const assets = fits.map((fit, i) => ({
    name: `Simulated ${fit.data.series}`.slice(0, 1024),
    model: { ...fit.model, fixed: {} },
    parameters: estimatedValues(fit),
    startVariance: details[i].volatility.reduce((total, sigma) => total + sigma * sigma, 0) / fit.n,
  }));
  if (run.kind === 'fit') return processSchema.parse({ assets });
  const { correlation, dcc } = run.result;
  return processSchema.parse({
    assets,
    correlation,
    ...(dcc && { dcc: { a: dcc.a, b: dcc.b, g: dcc.g, shape: dcc.shape } }),
  });
}
