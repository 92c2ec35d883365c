import type { ModelSpec } from '@shared/models/spec';
import { Model } from '../model';
import { NO_ROUNDING } from '../numerics/rounding';
import type { Uniform } from '../random/source';

/** Returns from a model without regressors, at the given values of its parameters, after a burn-in. */
export function simulateReturns(
  spec: ModelSpec,
  values: Record<string, number>,
  { length, burnIn, uniform }: { length: number; burnIn: number; uniform: Uniform },
): number[] {
  const n = burnIn + length;
  const exogenous = new Float64Array(n);
  const model = new Model(spec, {
    returns: exogenous,
    centre: 0,
    scale: 1,
    meanRegressors: [],
    varianceRegressors: [],
  });
  const coordinates = model.absorb(values);
  const variance = model.part('variance', coordinates);
  const shocks = model.distribution.at(model.part('distribution', coordinates));
  const residuals = exogenous.map(() => shocks.draw(uniform));
  const { longRunVariance } = model.variance.properties(variance, shocks, 0);
  model.variance.recursion(n)(variance, {
    residuals,
    observed: 0,
    startVariance: Number.isFinite(longRunVariance) ? longRunVariance : 1,
    exogenous,
    absoluteMean: shocks.absoluteMean().value,
    rounding: NO_ROUNDING,
  });
  return Array.from(model.mean.returns(model.part('mean', coordinates), residuals).subarray(burnIn));
}
