// What a replication measures of one asset's fit, besides its estimates.
import { unlessRefused } from '@shared/errors';
import { guardingOf } from '@shared/models/estimators';
import type { TestResult, Warning } from '@shared/results/common';
import type { Criteria, Estimation } from '@shared/results/fit';
import type { StudyFit } from '@shared/study/schema';
import { chiSquare } from '../diagnostics/test-result';
import { FittedModel } from '../forecast/fitted-model';
import { NO_PUSH } from '../forecast/forecaster';
import { diagnose } from '../inference/diagnose';
import { criteriaOf, logLikelihoodAt } from '../inference/estimates';
import { waldTest } from '../inference/wald';
import { Problem } from '../likelihood/problem';
import { dot, plus, times } from '../numerics/matrices';
import { SEARCH_ACCURACY } from '../search/quick';
import { searchFor, type AssetEstimates } from './estimators';
import { sampleOf, type AssetPath } from './paths';
import { memoryOf, type Memory } from './true-values';

/** Of the differences for the delta method. A smaller slope than `NO_SLOPE` is the noise of a quadrature. */
const STEP = 1e-6;
const NO_SLOPE = 1e-7;

/** The persistence and the half-life, each with its error by the delta method where the estimates have a covariance. */
export function estimatedMemory(
  { model, filter, likelihood }: AssetEstimates,
  { standardErrors }: StudyFit,
): Record<keyof Memory, [number, number]> {
  const memory = memoryOf(model, filter.coordinates);
  const { covariance, directions = [], entangled = [] } = likelihood?.uncertainty ?? {};
  const hasErrors = covariance && entangled.length === 0 && standardErrors !== 'none';
  const moved = hasErrors
    ? directions.map((direction) => memoryOf(model, plus(filter.coordinates, STEP, direction)))
    : [];
  const withError = (name: keyof Memory): [number, number] => {
    const slopes = moved.map((each) => (each[name] - memory[name]) / STEP);
    const moves = slopes.every(Number.isFinite) && slopes.some((slope) => Math.abs(slope) > NO_SLOPE);
    return [memory[name], covariance && moves ? Math.sqrt(dot(slopes, times(covariance, slopes))) : NaN];
  };
  return { persistence: withError('persistence'), halfLife: withError('halfLife') };
}

/** The mean of σ²/f − ln(σ²/f) − 1 over one-step forecasts f of the true σ², at fixed estimates: QLIKE, less its least. */
export function forecastLoss(
  { model, values }: AssetEstimates,
  path: AssetPath,
  { estimator, stable = 'never' }: StudyFit,
): number {
  if (!path.future) return NaN;
  const guarding = guardingOf({ estimator: estimator === 'oracle' ? 'mle' : estimator, stable });
  const filter = new FittedModel(model.spec, values, sampleOf(path), guarding).filter();
  const [future, { volatility }] = [sampleOf(path.future), path.future];
  let total = 0;
  for (let t = 0; t < volatility.length; t++) {
    filter.look(NO_PUSH);
    const ratio = (volatility[t] / filter.volatility) ** 2;
    total += ratio - Math.log(ratio) - 1;
    filter.observe(future, t);
  }
  // A filter that ran away gives no forecast at all.
  return Number.isNaN(total) ? Infinity : total / volatility.length;
}

export function waldPValue({ likelihood }: AssetEstimates, hypothesis: Record<string, number>): number {
  return (likelihood && unlessRefused(() => waldTest(likelihood.estimates as Estimation, hypothesis).pValue)) ?? NaN;
}

/** As `lr-test` does, it gives none where the larger model's search fell short of the smaller's. */
export function likelihoodRatioPValue(
  { model: { spec }, likelihood }: AssetEstimates,
  hypothesis: Record<string, number>,
  path: AssetPath,
  fit: StudyFit,
): number {
  const held = unlessRefused(() => searchFor(path, { ...spec, fixed: { ...spec.fixed, ...hypothesis } }, fit));
  if (!likelihood || !held?.verified) return NaN;
  const gain = logLikelihoodAt(likelihood.solution) - logLikelihoodAt(held.solution);
  const freedom = likelihood.solution.maximum.x.length - held.solution.maximum.x.length;
  return gain < -SEARCH_ACCURACY ? NaN : (chiSquare(2 * Math.max(0, gain), freedom)?.pValue ?? NaN);
}

/** The diagnostics that a fit of this sample would print. */
export function diagnosticsOf({ model, filter: { coordinates }, likelihood }: AssetEstimates): TestResult[] {
  const problem = likelihood?.solution.problem ?? new Problem(model);
  const directions = likelihood?.uncertainty.directions ?? problem.restriction.slopes(coordinates);
  const bare = { warnings: [] as Warning[] } as Estimation;
  return diagnose(bare, problem, coordinates, directions).estimation.diagnostics;
}

/** Null for a search that didn't converge, which `select` doesn't rank either. */
export function criteriaOfFit({ model, likelihood }: AssetEstimates): Criteria | null {
  if (!likelihood?.solution.maximum.verified) return null;
  const { solution } = likelihood;
  return criteriaOf(logLikelihoodAt(solution), solution.maximum.x.length, model.sample.returns.length);
}
