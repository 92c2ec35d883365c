import type { ModelSpec } from '@shared/models/spec';
import type { FitMethod } from '@shared/requests';
import type { Estimation, Regularisation } from '@shared/results/fit';
import { dataWarnings } from '../diagnostics/data-warnings';
import { uncertaintyOf, type Uncertainty } from '../inference/covariance';
import { criteriaOf, estimatesOf, logLikelihoodAt, valuesAt } from '../inference/estimates';
import { propertiesOf } from '../inference/properties';
import { estimateWarnings, stabilisedWarnings } from '../inference/warnings';
import type { Evaluation } from '../likelihood/likelihood';
import type { Model } from '../model';
import { sum } from '../numerics/vectors';
import type { Search, Solution } from '../search/search';
import { chosenSolution, instabilityOf, type EstimatorChoice } from './regularised';

export interface Estimate {
  estimation: Omit<Estimation, 'diagnostics'>;
  solution: Solution;
  uncertainty: Uncertainty;
}

export type LikelihoodMethod = EstimatorChoice & Pick<FitMethod, 'standardErrors' | 'start'>;

/** The highest peak as it is, with robust errors. */
export const PLAIN: LikelihoodMethod = { estimator: 'mle', stable: 'never', standardErrors: 'robust' };

/** What the priors changed. Only a peak that was replaced unasked has a reason. */
function regularisationOf(plain: Solution, { estimator, standardErrors }: LikelihoodMethod): Regularisation {
  return {
    reason: estimator === 'mle' ? instabilityOf(plain) : null,
    plain: {
      status: plain.maximum.verified ? 'converged' : 'not-converged',
      logLikelihood: logLikelihoodAt(plain),
      values: valuesAt(plain),
      standardErrors,
    },
  };
}

function returnsPart(model: Model, at: Evaluation): number {
  const densities = at.standardised().map(model.shocksAt(at.coordinates).logDensity);
  return sum(densities) - at.logVarianceSum / 2 - densities.length * Math.log(model.sample.scale);
}

/** A fit by likelihood, plain or regularised, with its errors and warnings but no tests of its residuals. */
export function estimate(search: Search, spec: ModelSpec, method: LikelihoodMethod): Estimate {
  const { standardErrors, stable, start } = method;
  const plain = search.solve(spec, start);
  const { overConstantVariance } = plain;
  const solution = { ...chosenSolution(search.sample, spec, method, () => plain), overConstantVariance };
  const regularisation = solution.problem.prior && regularisationOf(plain, method);
  const { problem, maximum } = solution;
  const { model } = problem;
  const n = model.sample.returns.length;
  const uncertainty = uncertaintyOf(solution, standardErrors);
  const { parameters, covariance } = estimatesOf(solution, uncertainty);
  const at = problem.exactlyAt(maximum.x);
  const logLikelihood = logLikelihoodAt(solution);
  const parameterCount = maximum.x.length;
  const properties = propertiesOf(model, at, solution.onInvertibilityEdge, uncertainty.limits);
  const { persistence, halfLife, longRunVolatility, conditions, roots } = properties;
  const estimation: Estimate['estimation'] = {
    status: maximum.verified ? 'converged' : 'not-converged',
    model: spec,
    estimator: regularisation ? 'regularised' : 'mle',
    stable,
    standardErrors: regularisation ? 'posterior' : standardErrors,
    n,
    logLikelihood,
    ...(spec.family === 'realised' && { returnsLogLikelihood: returnsPart(model, at) }),
    parameterCount,
    criteria: criteriaOf(
      regularisation?.reason ? regularisation.plain.logLikelihood : logLikelihood,
      parameterCount,
      n,
    ),
    parameters,
    covariance,
    persistence,
    halfLife,
    longRunVolatility,
    conditions,
    roots,
    warnings: [
      ...stabilisedWarnings(regularisation, logLikelihood),
      ...estimateWarnings({ solution, uncertainty, properties, parameters }),
      ...dataWarnings(new Float64Array(search.sample.returns), parameterCount),
    ],
    convergence: {
      starts: solution.starts,
      evaluations: problem.likelihood.evaluations,
      remainingGain: Number.isFinite(maximum.remainingGain) ? maximum.remainingGain : null,
    },
    ...(regularisation && { regularisation }),
  };
  return { estimation, solution, uncertainty };
}
