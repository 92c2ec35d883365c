import { isWhittle } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import { AT_BOUND, AUDIT, FAULT } from '@shared/study/rows';
import type { StudyFit } from '@shared/study/schema';
import { EXPLODED_MEAN_SQUARE } from '../forecast/fitted-model';
import { uncertaintyOf, type Uncertainty } from '../inference/covariance';
import { estimatesOf } from '../inference/estimates';
import { EXACT, Likelihood, type Evaluation } from '../likelihood/likelihood';
import { Model } from '../model';
import { dominantRoot } from '../numerics/polynomials';
import { standardise } from '../sample';
import { quickEstimate, type QuickEstimate } from '../search/quick';
import type { Solution } from '../search/search';
import { bootstrapWhittle } from '../whittle/bootstrap';
import { unidentifiedParameters } from '../whittle/checks';
import { solveWhittle } from '../whittle/search';
import { sampleOf, type AssetPath } from './paths';
import { freeParameters } from './quantities';

/** Numbers by the name of their parameter. An error may be missing, or `AT_BOUND`. */
export interface Estimates {
  values: Record<string, number>;
  errors: Record<string, number>;
  faults: number;
}

export interface AssetEstimates extends Estimates {
  model: Model;
  /** At the estimates. */
  filter: Evaluation;
  /** Of a search by likelihood. */
  likelihood?: { solution: Solution; uncertainty: Uncertainty; estimates: ReturnType<typeof estimatesOf> };
}

/** Rounding can leave an estimate this far inside the bound that holds it. */
const BOUND_TOLERANCE = 1e-9;

function withFilter(estimates: Estimates, model: Model, at: Evaluation): AssetEstimates {
  const memory = Object.entries(estimates.values).filter(([name]) => name.startsWith('garch'));
  const explosive = dominantRoot(memory.map(([, value]) => value)) >= 1;
  const invertible = (at.logAmplification ?? -Infinity) < 0 && at.meanSquares.shocks < EXPLODED_MEAN_SQUARE;
  const faults = estimates.faults | (explosive ? FAULT.explosive : 0) | (invertible ? 0 : FAULT['non-invertible']);
  return { values: estimates.values, errors: estimates.errors, faults, model, filter: at };
}

function filteredAt(estimates: Estimates, spec: ModelSpec, path: AssetPath): AssetEstimates {
  const model = new Model(spec, standardise(sampleOf(path), spec));
  return withFilter(estimates, model, new Likelihood(model).at(model.absorb(estimates.values), EXACT));
}

export function searchFor(path: AssetPath, spec: ModelSpec, fit: StudyFit, audit = false): QuickEstimate {
  const { bounds, stable, search } = fit;
  const estimator = fit.estimator === 'regularised' ? fit.estimator : 'mle';
  return quickEstimate(sampleOf(path), spec, { bounds, estimator, stable, search, audit });
}

function byLikelihood(path: AssetPath, spec: ModelSpec, fit: StudyFit, audit: boolean): AssetEstimates {
  const { bounds, standardErrors } = fit;
  const { verified, solution, missed } = searchFor(path, spec, fit, audit);
  const uncertainty = uncertaintyOf(solution, standardErrors === 'none' ? 'opg' : standardErrors);
  const likelihood = { solution, uncertainty, estimates: estimatesOf(solution, uncertainty) };
  const { problem, maximum, onInvertibilityEdge } = solution;
  const estimates: Estimates = { values: {}, errors: {}, faults: verified ? 0 : FAULT['not-converged'] };
  if (missed !== null) estimates.faults |= AUDIT.checked | (missed ? AUDIT.missed : 0);
  if (onInvertibilityEdge) estimates.faults |= FAULT['non-invertible'];
  // A limit on a sum, such as GJR's arch1 + leverage1, holds no one parameter.
  if (maximum.active.length > 0) estimates.faults |= FAULT['at-bound'];
  for (const [name, { role, estimate, se }] of Object.entries(likelihood.estimates.parameters)) {
    const limits = role === 'at-bound' ? [bounds[name]?.lower, bounds[name]?.upper] : [];
    estimates.values[name] = limits.find((limit = NaN) => Math.abs(limit - estimate) < BOUND_TOLERANCE) ?? estimate;
    estimates.errors[name] = role === 'at-bound' ? AT_BOUND : standardErrors === 'none' ? NaN : (se ?? NaN);
  }
  return { ...withFilter(estimates, problem.model, problem.exactlyAt(maximum.x)), likelihood };
}

function byWhittle(
  path: AssetPath,
  spec: ModelSpec,
  { estimator, region, bootstrap }: StudyFit,
  seed: number,
): AssetEstimates {
  const { returns } = path;
  const method = { signed: estimator === 'signed-whittle', region };
  const { values, verified, limited } = solveWhittle(returns, spec, method);
  const errors = Object.fromEntries(limited.map((name) => [name, AT_BOUND]));
  const faults = (verified ? 0 : FAULT['not-converged']) | (limited.length > 0 ? FAULT['at-bound'] : 0);
  const estimates = filteredAt({ values, errors, faults }, spec, path);
  if (bootstrap === 0 || estimates.faults & (FAULT['not-converged'] | FAULT.explosive)) return estimates;
  const skipped = [...limited, ...(method.signed ? [] : unidentifiedParameters(spec))];
  const names = freeParameters(spec).filter((name) => !skipped.includes(name));
  const { covariance } = bootstrapWhittle({ spec, values, n: returns.length, names }, { ...method, bootstrap, seed });
  covariance?.forEach((row, i) => (errors[names[i]] = Math.sqrt(row[i])));
  return estimates;
}

/** One asset's estimates. No search is told the true values. `seed` is for a bootstrap, and `audit` for likelihood. */
export function estimateAsset(
  path: AssetPath,
  spec: ModelSpec,
  fit: StudyFit,
  seed: number,
  audit = false,
): AssetEstimates {
  if (fit.estimator === 'oracle') return filteredAt({ values: spec.fixed, errors: {}, faults: 0 }, spec, path);
  return isWhittle(fit.estimator) ? byWhittle(path, spec, fit, seed) : byLikelihood(path, spec, fit, audit);
}
