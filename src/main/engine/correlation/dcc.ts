import { fall } from '@shared/correlation/pair-filter';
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
import { climb, type Summit } from '../numerics/climb';
import { unitVector, type Matrix } from '../numerics/matrices';
import { curvaturesAt, verifiedMaximum, type Maximum } from '../numerics/verify';
import { dccErrors } from './dcc-errors';
import type { DccValues, Targets } from './dcc-group';
import { DccLikelihood, LARGEST_DCC_SUM } from './dcc-likelihood';
import { CONSTANT, isMoving, walkDcc } from './dcc-state';
import type { FirstFit } from './first-stage';
import { correlationFactor, secondMomentsOf, unitDiagonal } from './matrix';

/** The weights on news and on the past. */
const STARTS = [
  [0.02, 0.95],
  [0.003, 0.995],
  [0.05, 0.5],
  [0.03, 0],
];
const START_SHAPE = 8;
/** A first climb that gains more than this over a constant correlation has found the only peak that matters. */
const CLEAR_GAIN = 100;
/** Half of χ²(2) at 5%. */
const LEAST_GAIN = 3;

interface Peak {
  likelihood: DccLikelihood;
  maximum: Maximum | null;
  values: DccValues;
  dependence: Dependence;
  /** Of the log-likelihood, summed over a composite's pairs. */
  gain: number;
}

function search(standardised: Float64Array[], moments: Matrix, spec: CorrelationSpec, onPass?: () => void): Peak {
  const targets: Targets = { secondMoments: moments };
  if (spec.correlation === 'adcc') targets.negativeMoments = secondMomentsOf(standardised.map((z) => z.map(fall)));
  const likelihood = new DccLikelihood(standardised, targets, spec, onPass);
  const { names, kappa } = likelihood;
  const gainOf = ({ x, value }: Summit): number =>
    Math.max(0, value - likelihood.value(x.map((entry, k) => (names[k] === 'shape' ? entry : 0))));
  let best: Summit | null = null;
  for (const [news, b] of spec.correlation === 'ccc' ? [[0, 0]] : STARTS) {
    const weights = kappa ? { a: 0.7 * news, g: (0.3 * news) / kappa } : { a: news };
    const summit = climb(likelihood, likelihood.vectorOf({ ...weights, b, shape: 1 / START_SHAPE }), {
      tolerance: 1e-5,
    });
    if (!summit || summit.value <= (best?.value ?? -Infinity)) continue;
    best = summit;
    if (gainOf(best) > CLEAR_GAIN) break;
  }
  const maximum = best && verifiedMaximum(likelihood, best, (x) => curvaturesAt(likelihood, x));
  const x = maximum?.x.map((value) => (value < 1e-12 ? 0 : value)) ?? likelihood.vectorOf({ shape: 1 / START_SHAPE });
  const values = likelihood.valuesAt(x);
  // Without news, nothing moves whatever b is.
  if (!isMoving(values)) values.b = 0;
  const dependence = { ...targets, ...CONSTANT, ...Object.fromEntries(names.map((name) => [name, values[name]])) };
  return { likelihood, maximum, values, dependence, gain: maximum ? gainOf(maximum) : 0 };
}

/** The second stage's estimates alone, as a backtest's refit needs them. */
export function fitDependence(standardised: Float64Array[], names: string[], spec: CorrelationSpec): Dependence {
  const secondMoments = secondMomentsOf(standardised);
  correlationFactor(unitDiagonal(secondMoments), names);
  if (dccParameterNames(spec).length === 0) return { secondMoments, ...CONSTANT };
  const { maximum, dependence } = search(standardised, secondMoments, spec);
  if (maximum?.verified) return dependence;
  throw new Refusal('The search for the DCC estimates did not converge.');
}

function limitOf(name: DccParameter, value: number): number | undefined {
  const limits = name === 'shape' ? [SHAPE_LIMITS.least, SHAPE_LIMITS.most] : [0];
  return limits.find((limit) => Math.abs(value - limit) <= 1e-9 * limit);
}

function warningsOn({ likelihood: { names, kappa }, values, gain }: Peak, hasErrors: boolean): Warning[] {
  const warnings: Warning[] = [];
  if (names.includes('a') && gain < LEAST_GAIN) {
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
  const peak = search(standardised, moments, spec, () =>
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
  return { dcc, verified, warnings: [...convergenceWarnings(verified), ...warningsOn(peak, errors !== null)] };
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
