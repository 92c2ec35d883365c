// The regularised estimator's priors, for returns of unit variance. They are per period at every frequency: weekly,
// monthly and intraday returns are all forecast better so than with a half-life fixed in calendar time.
import { hasSpectrum, type REGULARISED_FAMILIES } from '@shared/models/estimators';
import { Prior, TRANSFORMS, type PriorTerm, type Transform } from '../likelihood/prior';
import type { Model } from '../model';
import { plus, unitVector, type Vector } from '../numerics/matrices';
import type { StandardSample } from '../sample';

/** A centre and a standard deviation. */
type Belief = [number, number];

export interface TypicalValues {
  arch: Belief;
  leverage: Belief;
  logitPersistence: Belief;
}

const IN_LOGS: TypicalValues = { arch: [0.14, 0.05], leverage: [-0.05, 0.06], logitPersistence: [3.6, 0.7] };

export const TYPICAL_VALUES: Record<(typeof REGULARISED_FAMILIES)[number], TypicalValues> = {
  garch: { arch: [0.07, 0.03], leverage: [0, 1], logitPersistence: [3.9, 0.7] },
  gjr: { arch: [0.035, 0.03], leverage: [0.07, 0.06], logitPersistence: [3.9, 0.7] },
  egarch: IN_LOGS,
  nelson: IN_LOGS,
  'score-egarch': { ...IN_LOGS, arch: [0.07, 0.025], leverage: [-0.03, 0.035] },
  fiegarch: { ...IN_LOGS, logitPersistence: [0.7, 0.7] },
};

/** For GJR whose one variance regressor, the range, takes the place of the squared residual. */
export const TYPICAL_ON_RANGE: TypicalValues = {
  arch: [0.13, 0.07],
  leverage: [0.08, 0.06],
  logitPersistence: [3.6, 0.7],
};

const LOG_LEVEL: Belief = [0, 0.4];
const MEMORY: Belief = [0.45, 0.15];
/** Of a t's ln(ν − 2), a GED's shape, and the logarithm of the others'. */
const SHAPE: Record<string, Belief> = { t: [1.4, 0.6], ged: [1.35, 0.25], jsu: [0.55, 0.25], nig: [0.45, 0.6] };
const SKEW: Belief = [0.97, 0.1];
const SKEW_ABOUT_ZERO: Record<string, Belief> = { jsu: [-0.08, 0.25], nig: [-0.04, 0.12] };
/** Further lags are centred on 0, which leaves the first-order model. */
const FURTHER_LAGS: Record<string, number> = { arch: 0.1, leverage: 0.1, garch: 0.3, shockMa: 0.3 };
/** Of the mean return over a year, in that year's standard deviations. */
const SHARPE_SPREAD = 0.65;

/** Of the mean, about 0, in standard deviations. It widens for a drift that is over three standard errors. */
export function meanSpread({ returns, centre, scale }: StandardSample, periodsPerYear = 252): number {
  return Math.sqrt(Math.max(SHARPE_SPREAD ** 2 / periodsPerYear, (centre / scale) ** 2 - 9 / returns.length));
}

/** The priors on the quantities that some free parameter moves. */
export function priorOf(model: Model, typical: TypicalValues, periodsPerYear?: number): Prior {
  const { spec, parameters, sample, variance } = model;
  const form = (weight: (name: string) => number): Vector => parameters.map(({ name }) => weight(name));
  const those = (pattern: RegExp): Vector => form((name) => Number(pattern.test(name)));
  const none = form(() => 0);
  const term = (transform: Transform, u: Vector, [centre, spread]: Belief, v = none): PriorTerm => ({
    transform,
    u,
    v,
    centre,
    spread,
  });

  const inLogs = Boolean(variance.logProcess);
  const onRange = typical === TYPICAL_ON_RANGE;
  const regressors = parameters.map((_, j) => model.meanExogenous(unitVector(parameters.length, j)));
  const ownPersistence = inLogs ? those(/^garch/) : plus(those(/^g?arch/), 0.5, those(/^leverage/));
  const persistence = plus(ownPersistence, Number(onRange), regressors);
  const intercept = plus(those(/^omega$/), Number(!onRange), regressors);
  const level = hasSpectrum(spec.family)
    ? term(TRANSFORMS.linear, regressors.some(Boolean) ? none : those(/^level$/), LOG_LEVEL)
    : term(inLogs ? TRANSFORMS.level : TRANSFORMS.logLevel, intercept, LOG_LEVEL, persistence);
  const tails = spec.distribution.replace('skew-', '');
  const terms = [
    term(TRANSFORMS.linear, those(/^mean$/), [-sample.centre / sample.scale, meanSpread(sample, periodsPerYear)]),
    level,
    term(TRANSFORMS.linear, onRange ? regressors : those(/^(arch1|magnitude)$/), typical.arch),
    term(TRANSFORMS.linear, those(/^leverage1?$/), typical.leverage),
    term(TRANSFORMS.logit, spec.garch ? persistence : none, typical.logitPersistence),
    term(tails === 't' ? TRANSFORMS.tails : TRANSFORMS.linear, those(/^shape$/), SHAPE[tails] ?? [0, 1]),
    term(TRANSFORMS.linear, those(/^skew$/), SKEW_ABOUT_ZERO[tails] ?? SKEW),
    term(TRANSFORMS.linear, those(/^memory$/), MEMORY),
    ...parameters.flatMap(({ name }, j) => {
      const spread = /^(arch|leverage|garch)1$/.test(name) ? 0 : FURTHER_LAGS[/^\D+(?=\d)/.exec(name)?.[0] ?? ''];
      return spread ? term(TRANSFORMS.linear, unitVector(parameters.length, j), [0, spread]) : [];
    }),
  ];
  const isFree = parameters.map(({ name }) => !Object.hasOwn(spec.fixed, name));
  return new Prior(terms.filter(({ u }) => u.some((weight, j) => weight && isFree[j])));
}
