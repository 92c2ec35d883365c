import type { ErrorKind, ModelSpec } from '@shared/models/spec';
import type { Estimation } from '@shared/results/fit';
import { dataWarnings } from '../diagnostics/data-warnings';
import { uncertaintyOf, type Uncertainty } from './covariance';
import { criteriaOf, estimatesOf } from './estimates';
import { propertiesOf } from './properties';
import type { Search, Solution } from './search';
import { estimateWarnings } from './warnings';

export interface Estimate {
  estimation: Omit<Estimation, 'diagnostics'>;
  solution: Solution;
  uncertainty: Uncertainty;
}

/** A fit by likelihood, with its errors and warnings but no tests of its residuals. */
export function estimate(
  search: Search,
  spec: ModelSpec,
  standardErrors: ErrorKind,
  start?: Record<string, number>,
): Estimate {
  const solution = search.solve(spec, start);
  const { problem, maximum } = solution;
  const { model } = problem;
  const n = model.sample.returns.length;
  const uncertainty = uncertaintyOf(solution, standardErrors);
  const { parameters, covariance } = estimatesOf(solution, uncertainty);
  const at = problem.readExactly(maximum.x);
  const logLikelihood = at.logLikelihood - n * Math.log(model.sample.scale);
  const parameterCount = maximum.x.length;
  const properties = propertiesOf(model, at, solution.onInvertibilityEdge);
  const { persistence, halfLife, longRunVolatility, conditions, roots } = properties;
  const estimation: Estimate['estimation'] = {
    status: maximum.verified ? 'converged' : 'not-converged',
    model: spec,
    estimator: 'mle',
    standardErrors,
    n,
    logLikelihood,
    parameterCount,
    criteria: criteriaOf(logLikelihood, parameterCount, n),
    parameters,
    covariance,
    persistence,
    halfLife,
    longRunVolatility,
    conditions,
    roots,
    warnings: [
      ...estimateWarnings({ solution, uncertainty, properties, parameters }),
      ...dataWarnings(new Float64Array(search.sample.returns), parameterCount),
    ],
    convergence: {
      starts: solution.starts,
      evaluations: problem.surface.readings,
      remainingGain: Number.isFinite(maximum.remainingGain) ? maximum.remainingGain : null,
    },
  };
  return { estimation, solution, uncertainty };
}
