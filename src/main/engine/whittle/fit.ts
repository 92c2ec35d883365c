import { Refusal } from '@shared/errors';
import type { Stable, WhittleOptions } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import type { Estimation } from '@shared/results/fit';
import type { ProgressListener } from '@shared/transport/progress';
import { dataWarnings } from '../diagnostics/data-warnings';
import { EXPLODED_MEAN_SQUARE, FittedModel } from '../forecast/fitted-model';
import { diagnose, type Fit } from '../inference/diagnose';
import { criteriaOf, withInference } from '../inference/estimates';
import { propertiesOf } from '../inference/properties';
import { convergenceWarnings, stationarityWarnings } from '../inference/warnings';
import { EXACT } from '../likelihood/likelihood';
import { Problem } from '../likelihood/problem';
import { Model } from '../model';
import { dominantRoot } from '../numerics/polynomials';
import { sum, sumOfLogs } from '../numerics/vectors';
import { standardise, type Sample } from '../sample';
import { bootstrapWhittle } from './bootstrap';
import { checkWhittleModel, unidentifiedParameters } from './checks';
import { solveWhittle, type WhittleMethod, type WhittleSolution } from './search';
import { smoothedSpectrum } from './smoothed-spectrum';
import {
  bootstrapWarnings,
  brokenFilterWarning,
  identificationWarnings,
  limitWarnings,
  zeroWarnings,
} from './warnings';

/** A filter has broken down if the guard carries it in more than this share of the periods. */
const MOST_CARRIED = 0.02;

function logLikelihoodOf({ shocks, standardised, inverseVolatility }: FittedModel): number {
  return sum(standardised.map(shocks.logDensity)) + sumOfLogs(inverseVolatility);
}

/** The guard can hold a filter that isn't invertible, but it would hide an explosive root. */
function refuseExplosion({ values }: WhittleSolution, signed: boolean, isGuarded: boolean): void {
  const entries = Object.entries(values);
  const root = dominantRoot(entries.filter(([name]) => name.startsWith('garch')).map(([, value]) => value));
  if (isGuarded && root < 1) return;
  const cause = root >= 1 ? `are explosive (an AR root of ${root.toFixed(4)})` : 'give a non-invertible filter';
  throw new Refusal(
    `The Whittle estimates ${cause}: the residuals explode, so there is no volatility to report. They are ` +
      `${entries.map(([name, value]) => `${name} ${+value.toPrecision(4)}`).join(', ')}. ` +
      `Use ${root >= 1 ? 'the stationary search' : signed ? 'a longer sample' : 'the signed Whittle estimator'}, or estimate by likelihood.`,
    'estimator',
  );
}

function refuseFlatSizes({ periodogram: { logPower, n, zeros } }: WhittleSolution): void {
  if (2 * zeros < n && logPower.some((power) => power > 1e-12)) return;
  const cause = 2 * zeros < n ? 'are all of one size' : `are mostly zero (${zeros} of ${n})`;
  throw new Refusal(`The returns ${cause}, so their logarithms say too little. Use a lower frequency.`, 'estimator');
}

/** A Whittle fit, with bootstrap errors and every diagnostic of a likelihood fit. */
export function fitWhittle(
  sample: Sample,
  spec: ModelSpec,
  method: WhittleMethod & WhittleOptions & { stable: Stable },
  onProgress?: ProgressListener,
): Fit {
  checkWhittleModel(spec);
  const model = new Model(spec, standardise(sample, spec));
  const problem = new Problem(model);
  const solution = solveWhittle(sample.returns, spec, method);
  refuseFlatSizes(solution);
  const { values, verified, limited } = solution;
  const n = sample.returns.length;
  const coordinates = model.absorb(values);
  const at = problem.likelihood.at(coordinates, EXACT);
  const filter = new FittedModel(spec, values, sample, { stable: method.stable, vouched: 0 });
  const explodes = !(Number.isFinite(at.logLikelihood) && at.meanSquares.shocks < EXPLODED_MEAN_SQUARE);
  if (explodes) refuseExplosion(solution, method.signed, filter.isGuarded);
  const { carried } = filter;
  const guarded = filter.isGuarded && filter.guard.hasBound ? filter : undefined;
  const brokeDown = explodes || carried > MOST_CARRIED * n;
  const { stationary, ...properties } = propertiesOf(model, at, false);

  const free = problem.restriction.free.map((index) => model.parameters[index].name);
  const unidentified = method.signed ? [] : unidentifiedParameters(spec);
  const names = free.filter((name) => !unidentified.includes(name) && !limited.includes(name));
  // A path with long memory starts at its level, and so can be simulated whatever the memory.
  const wanted = method.bootstrap > 0 && verified && (stationary || values.memory >= 0.5);
  const bootstrap = wanted ? bootstrapWhittle({ spec, values, n, names }, method, onProgress) : null;
  const matrix = bootstrap?.covariance;
  const parameters: Estimation['parameters'] = {};
  for (const { name, nullValue = 0 } of model.parameters) {
    const role = !free.includes(name) ? 'fixed' : limited.includes(name) ? 'at-bound' : 'estimated';
    // The classical form never sees the sign of leverage, so it can't test it.
    const quantity = {
      role,
      estimate: values[name],
      nullValue: name === 'leverage' && !method.signed ? null : nullValue,
    } as const;
    parameters[name] = withInference(quantity, matrix?.[names.indexOf(name)]?.[names.indexOf(name)]);
  }

  // The model's own where it has one: the guard could lift it above the likelihood's peak.
  const logLikelihood = explodes ? logLikelihoodOf(filter) : at.logLikelihood - n * Math.log(model.sample.scale);
  const estimation: Omit<Estimation, 'diagnostics'> = {
    status: verified ? 'converged' : 'not-converged',
    model: spec,
    estimator: method.signed ? 'signed-whittle' : 'whittle',
    stable: method.stable,
    standardErrors: 'bootstrap',
    n,
    logLikelihood,
    parameterCount: free.length,
    criteria: criteriaOf(logLikelihood, free.length, n),
    parameters,
    covariance: matrix ? { names, matrix } : null,
    ...properties,
    warnings: [
      ...convergenceWarnings(verified),
      ...(brokeDown ? [brokenFilterWarning(carried, n, filter.isGuarded)] : []),
      ...identificationWarnings(unidentified),
      ...stationarityWarnings({ stationary, ...properties }),
      ...limitWarnings(solution, method),
      ...bootstrapWarnings(bootstrap, method),
      ...zeroWarnings(solution),
      ...dataWarnings(new Float64Array(sample.returns), free.length).filter(({ code }) => code !== 'zero-returns'),
    ],
    convergence: {
      starts: solution.starts,
      evaluations: solution.evaluations,
      remainingGain: Number.isFinite(solution.remainingGain) ? solution.remainingGain : null,
    },
    whittle: {
      objective: solution.objective,
      region: method.region,
      zeroReturns: solution.periodogram.zeros,
      bootstrap: {
        seed: method.seed,
        replications: method.bootstrap,
        used: bootstrap?.used ?? 0,
        length: bootstrap?.length ?? n,
      },
    },
  };
  // The scores are those of the unguarded filter.
  const directions = guarded && brokeDown ? [] : problem.restriction.slopes(coordinates);
  const fit = diagnose(estimation, problem, coordinates, directions, guarded);
  return { ...fit, details: { ...fit.details, spectrum: smoothedSpectrum(solution.periodogram, spec, values) } };
}
