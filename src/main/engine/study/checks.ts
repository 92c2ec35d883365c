import { Refusal } from '@shared/errors';
import { isWhittle } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import { refuseField } from '@shared/study/fields';
import type { StudyPlan } from '@shared/study/plan';
import { cellWidths, replicationWidth } from '@shared/study/rows';
import { MAX_PATH_VALUES, MAX_STUDY_ASSETS, type Study, type StudyFit } from '@shared/study/schema';
import { formatCount } from '@shared/views/text/format';
import { checkRegularisedModel } from '../estimation/regularised';
import { Problem } from '../likelihood/problem';
import { Model } from '../model';
import { simulatorOf } from '../simulation/process';
import { checkWhittleModel } from '../whittle/checks';
import { fittedModel, freeParameters } from './quantities';

/** A stream of Wichmann-Hill's has 6.9 million draws, and a shock takes up to about ten. */
const MAX_WICHMANN_HILL_VALUES = 250_000;
/** A cell is summarised in memory, at 8 bytes a number. */
const MAX_CELL_NUMBERS = 16_000_000;
const MAX_KEPT_NUMBERS = 250_000_000;
const MAX_STATISTICS = 20_000;

/** Says which field of the study a refusal from the rest of the engine is about. */
function within(field: (inner: string | undefined) => string, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuseField(field(error.failure.field), error.message);
  }
}

export function checkTruth({ truth, sizes, burnIn, generators }: Study): void {
  const { length: assets } = truth.assets;
  if (assets > MAX_STUDY_ASSETS)
    refuseField('truth.assets', `A study takes up to ${MAX_STUDY_ASSETS} assets, not ${assets}.`);
  const values = assets * (burnIn + Math.max(...sizes));
  const isShort = generators.includes('wichmann-hill');
  const limit = isShort ? MAX_WICHMANN_HILL_VALUES : MAX_PATH_VALUES;
  if (values > limit) {
    refuseField(
      'sizes',
      `A path would have ${formatCount(values)} values, over its assets and with the burn-in, and the limit is ` +
        `${formatCount(limit)}${isShort ? ' for Wichmann-Hill, whose period is short' : ''}. Shorten the samples or the burn-in.`,
    );
  }
  within(
    (inner) => `truth.${inner === 'series' ? 'correlation' : inner}`,
    () => simulatorOf(truth, { length: 1, burnIn: 0 }),
  );
}

/** A setting that the estimator would ignore is a mistake that would otherwise go unseen. */
function refuseIdleSettings(fit: StudyFit, assets: number, path: string): void {
  const idle = {
    model: fit.estimator === 'oracle' && fit.model !== undefined,
    standardErrors: fit.estimator !== 'mle' && ['hessian', 'opg'].includes(fit.standardErrors),
    search: fit.estimator !== 'mle' && ['quick', 'full'].includes(fit.search),
    stable: fit.estimator !== 'mle' && fit.stable === 'auto',
    bounds: !['mle', 'regularised'].includes(fit.estimator) && Object.keys(fit.bounds).length > 0,
    region: !isWhittle(fit.estimator) && fit.region !== 'stationary',
    bootstrap: !isWhittle(fit.estimator) && fit.bootstrap > 0,
  };
  for (const [name, isIdle] of Object.entries(idle)) {
    if (isIdle) refuseField(`${path}.${name}`, `The estimator ${fit.estimator} has no use for it. Leave it out.`);
  }
  if (fit.correlation === 'dcc' && assets < 2) refuseField(`${path}.correlation`, 'DCC needs two assets or more.');
}

/** Setting the problem up refuses fixed values and bounds that the model can't have, and too short a sample. */
function checkProblem(spec: ModelSpec, { bounds }: StudyFit, n: number, path: string): void {
  const free = freeParameters(spec);
  const unknown = Object.keys(bounds).find((name) => !free.includes(name));
  if (unknown !== undefined)
    refuseField(`${path}.bounds`, `"${unknown}" is not estimated. These are: ${free.join(', ')}.`);
  const sample = { returns: new Float64Array(n), centre: 0, scale: 1, meanRegressors: [], varianceRegressors: [] };
  within(
    (inner) => (inner === undefined ? 'sizes' : `${path}.${inner === 'bounds' ? '' : 'model.'}${inner}`),
    () => new Problem(new Model(spec, sample, bounds)),
  );
}

export function checkFit(study: Study, fit: StudyFit, path: string): void {
  refuseIdleSettings(fit, study.truth.assets.length, path);
  study.truth.assets.forEach((_, asset) => {
    const spec = fittedModel(study, fit, asset);
    if (spec.meanRegressors.length + spec.varianceRegressors.length > 0) {
      refuseField(`${path}.model`, 'A simulated sample has no regressors. Drop them.');
    }
    within(
      () => `${path}.estimator`,
      () => {
        if (isWhittle(fit.estimator)) checkWhittleModel(spec);
        if (fit.estimator === 'regularised') checkRegularisedModel(spec);
      },
    );
    checkProblem(spec, fit, study.sizes[0], path);
  });
}

export function checkVolume(plan: StudyPlan): void {
  const statistics = plan.cells.reduce((total, { fit }) => total + plan.fits[fit].quantities.length, 0);
  if (statistics > MAX_STATISTICS) {
    refuseField(
      'sizes',
      `The study would report on ${formatCount(statistics)} quantities over its cells, and the limit is ` +
        `${formatCount(MAX_STATISTICS)}. Use fewer sizes, generators, fits or assets.`,
    );
  }
  const most = Math.floor(
    Math.min(MAX_CELL_NUMBERS / Math.max(...cellWidths(plan)), MAX_KEPT_NUMBERS / replicationWidth(plan)),
  );
  if (plan.study.replications <= most) return;
  refuseField(
    'replications',
    `Each keeps ${formatCount(replicationWidth(plan))} numbers, which allows up to ${formatCount(most)} replications. ` +
      'Use fewer, or split the study.',
  );
}
