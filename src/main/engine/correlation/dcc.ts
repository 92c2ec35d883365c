import {
  correlationTitle,
  dccParameterNames,
  SHAPE_LIMITS,
  type CorrelationSpec,
  type DccParameter,
} from '@shared/correlation/spec';
import { Refusal } from '@shared/errors';
import type { Warning } from '@shared/results/common';
import type { Dcc } from '@shared/results/correlation';
import type { ParameterEstimate } from '@shared/results/fit';
import type { Dependence } from '@shared/results/forecast';
import type { ProgressListener } from '@shared/transport/progress';
import { withInference } from '../inference/estimates';
import { convergenceWarnings } from '../inference/warnings';
import { unitVector, type Matrix } from '../numerics/matrices';
import { dccErrors } from './dcc-errors';
import { LARGEST_DCC_SUM } from './dcc-likelihood';
import { searchDcc, type Peak } from './dcc-search';
import { CONSTANT, isMoving, walkDcc } from './dcc-state';
import type { FirstFit } from './first-stage';
import { correlationFactor, secondMomentsOf, unitDiagonal } from './matrix';

/** Half of χ²(2) at 5%. */
const LEAST_GAIN = 3;
const CLEAR_Z = 2;

/** The second stage's estimates alone, as a backtest's refit needs them. */
export function fitDependence(standardised: Float64Array[], names: string[], spec: CorrelationSpec): Dependence {
  const secondMoments = secondMomentsOf(standardised);
  correlationFactor(unitDiagonal(secondMoments), names);
  if (dccParameterNames(spec).length === 0) return { secondMoments, ...CONSTANT };
  const { maximum, dependence } = searchDcc(standardised, secondMoments, spec);
  if (maximum?.verified) return dependence;
  throw new Refusal('The search for the DCC estimates did not converge.');
}

function limitOf(name: DccParameter, value: number): number | undefined {
  const limits = name === 'shape' ? [SHAPE_LIMITS.least, SHAPE_LIMITS.most] : [0];
  return limits.find((limit) => Math.abs(value - limit) <= 1e-9 * limit);
}

/** A composite's pairs overlap, so their summed gain overstates the evidence, and their mean understates it. */
function isClearlyMoving({ gain, likelihood: { groups } }: Peak, { a, g }: Dcc['parameters']): boolean {
  return gain >= LEAST_GAIN * (Math.max(a?.z ?? 0, g?.z ?? 0) > CLEAR_Z ? 1 : groups.length);
}

function warningsOn(peak: Peak, { parameters }: Dcc, hasErrors: boolean): Warning[] {
  const {
    likelihood: { names, kappa },
    values,
  } = peak;
  const warnings: Warning[] = [];
  if (names.includes('a') && !isClearlyMoving(peak, parameters)) {
    const message = 'DCC fits no clearly better than a constant correlation, so a and b mean little. Use CCC.';
    warnings.push({ code: 'not-identified', message });
  } else if (!hasErrors) {
    warnings.push({ code: 'no-standard-errors', message: 'The DCC likelihood is too flat to give standard errors.' });
  }
  for (const name of names) {
    const limit = limitOf(name, values[name]);
    if (limit === undefined) continue;
    const remark = limit === SHAPE_LIMITS.most ? ' The shocks are as good as normal.' : '';
    const message = `DCC's ${name} is at its limit of ${limit}, so it has no standard error.${remark}`;
    warnings.push({ code: 'at-bound', message });
  }
  if (isMoving(values) && values.a + values.b + kappa * values.g > LARGEST_DCC_SUM - 1e-9) {
    const message = `DCC's a + b${values.g ? ' + κg' : ''} is at its limit of 1: the correlation ${values.g ? 'barely reverts' : "doesn't revert"} to a mean.`;
    warnings.push({ code: 'non-stationary', message });
  }
  return warnings;
}

export interface SecondStage {
  standardised: Float64Array[];
  moments: Matrix;
  spec: CorrelationSpec;
  /** Without them, the errors take the assets' own estimates as known. */
  firstFits?: FirstFit[];
}

/** DCC(1,1) and its variants, with their targets at the sample's moments. */
export function fitDcc(
  { standardised, moments, spec, firstFits }: SecondStage,
  onProgress?: ProgressListener,
): { dcc: Dcc; verified: boolean; warnings: Warning[] } {
  let passes = 0;
  const peak = searchDcc(standardised, moments, spec, () =>
    onProgress?.({ stage: `Fitting ${correlationTitle(spec)}, pass ${++passes}`, done: 0, total: 1 }),
  );
  const { likelihood, maximum, values, dependence, gain } = peak;
  const { names, groups } = likelihood;
  const verified = maximum?.verified ?? false;
  const idle = isMoving(values) ? [] : [...names.keys()].filter((k) => names[k] !== 'shape');
  const held = idle.map((k) => ({ row: unitVector(names.length, k), limit: 0 }));
  const errors =
    maximum?.verified && idle.length < names.length
      ? dccErrors(likelihood, { ...maximum, active: [...maximum.active, ...held] }, firstFits)
      : null;
  const estimateOf = (name: DccParameter, k: number): ParameterEstimate => {
    const estimate = values[name];
    const isFree = limitOf(name, estimate) === undefined;
    const variance = isFree && errors ? errors.covariance[k][k] * (name === 'shape' ? estimate ** 4 : 1) : undefined;
    const role = isFree ? 'estimated' : 'at-bound';
    return withInference({ role, estimate, nullValue: name === 'shape' ? null : 0 }, variance);
  };
  const { a, b, g, shape, negativeMoments } = dependence;
  const dcc: Dcc = {
    ...{ a, b },
    ...(negativeMoments && { g, negativeMoments }),
    ...(shape && { shape }),
    parameters: Object.fromEntries(names.map((name, k) => [name, estimateOf(name, k)])),
    twoStageErrors: errors?.twoStage ?? false,
    logLikelihood: maximum && maximum.value / groups.length,
    gain: gain / groups.length,
    latest: latestCorrelation(standardised, dependence),
  };
  return { dcc, verified, warnings: [...convergenceWarnings(verified), ...warningsOn(peak, dcc, errors !== null)] };
}

/** At the last observation. Shocks whose weight in Q is lost in rounding are skipped. */
function latestCorrelation(standardised: Float64Array[], dependence: Dependence): Matrix {
  const reach = Math.ceil(Math.log(Number.EPSILON / 100) / Math.log(dependence.b)) + 2;
  const recent = standardised.map((z) => z.subarray(-reach));
  let latest: Matrix = [];
  walkDcc(recent, dependence, (state, t) => {
    if (t === recent[0].length - 1) latest = state.correlation();
  });
  return latest;
}
