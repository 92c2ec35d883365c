import { correlationTitle, dccParameterNames } from '@shared/correlation/spec';
import { Refusal } from '@shared/errors';
import { isWhittle } from '@shared/models/estimators';
import { processSchema } from '@shared/models/process';
import type { ModelSpec } from '@shared/models/spec';
import { refuseField } from '@shared/study/fields';
import { valuesText, type GridPoint } from '@shared/study/grid';
import { periodsAhead } from '@shared/study/measures';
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
import { blankSample } from './true-values';

/** A stream of Wichmann-Hill's has 6.9 million draws, and a shock takes up to about ten. */
const MAX_WICHMANN_HILL_VALUES = 250_000;
/** A cell is summarised in memory, at 8 bytes a number. */
const MAX_CELL_NUMBERS = 16_000_000;
const MAX_KEPT_NUMBERS = 250_000_000;
const MAX_STATISTICS = 20_000;

/** Says which field of the study a refusal from the rest of the engine is about. */
function within(field: (inner: string | undefined) => string, check: () => unknown, preface = ''): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuseField(field(error.failure.field), preface + error.message);
  }
}

export function checkPathLength(study: Study): void {
  const { truth, sizes, burnIn, generators } = study;
  const { length: assets } = truth.assets;
  if (assets > MAX_STUDY_ASSETS)
    refuseField('truth.assets', `A study takes up to ${MAX_STUDY_ASSETS} assets, not ${assets}.`);
  const values = assets * (burnIn + Math.max(...sizes) + periodsAhead(study));
  const isShort = generators.includes('wichmann-hill');
  const limit = isShort ? MAX_WICHMANN_HILL_VALUES : MAX_PATH_VALUES;
  if (values > limit) {
    refuseField(
      'sizes',
      `A path would have ${formatCount(values)} values, over its assets and with the burn-in, and the limit is ` +
        `${formatCount(limit)}${isShort ? ' for Wichmann-Hill, whose period is short' : ''}. Shorten the samples or the burn-in.`,
    );
  }
}

/** `point` is the one of the grid that the truth is at. */
export function checkTruth({ truth }: Study, point?: GridPoint): void {
  const preface = point ? `At ${valuesText(point)}: ` : '';
  const [issue] = processSchema.safeParse(truth).error?.issues ?? [];
  if (issue) refuseField('grid', `${preface}${issue.path.join('.')} ${issue.message}.`);
  within(
    (inner) => (point ? 'grid' : `truth.${inner === 'series' ? 'correlation' : inner}`),
    () => simulatorOf(truth, { length: 1, burnIn: 0 }),
    preface,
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
  const isSearched = dccParameterNames(fit).length > 0;
  if (isSearched && assets < 2)
    refuseField(`${path}.correlation`, `${correlationTitle(fit)} needs two assets or more.`);
  if (fit.composite && !isSearched)
    refuseField(`${path}.composite`, 'A normal CCC has nothing to search for. Leave it out.');
}

/** Setting the problem up refuses fixed values and bounds that the model can't have, and too short a sample. */
function checkProblem(spec: ModelSpec, { bounds }: StudyFit, n: number, path: string): void {
  const free = freeParameters(spec);
  const unknown = Object.keys(bounds).find((name) => !free.includes(name));
  if (unknown !== undefined)
    refuseField(`${path}.bounds`, `"${unknown}" is not estimated. These are: ${free.join(', ')}.`);
  within(
    (inner) => (inner === undefined ? 'sizes' : `${path}.${inner === 'bounds' ? '' : 'model.'}${inner}`),
    () => new Problem(new Model(spec, blankSample(n), bounds)),
  );
}

/** The likelihood-ratio test fits the model again, with the null values fixed. */
export function checkRestriction(
  spec: ModelSpec,
  hypothesis: Record<string, number>,
  { bounds }: StudyFit,
  n: number,
): void {
  within(
    () => 'nullValues',
    () => new Problem(new Model({ ...spec, fixed: { ...spec.fixed, ...hypothesis } }, blankSample(n), bounds)),
    'The likelihood-ratio test must fix each of them. ',
  );
}

export function checkFit(study: Study, fit: StudyFit, path: string): void {
  refuseIdleSettings(fit, study.truth.assets.length, path);
  study.truth.assets.forEach((_, asset) => {
    const spec = fittedModel(study, fit, asset);
    if (spec.measure)
      refuseField(
        `${path}.model`,
        'A study fits returns alone, so it has no realised GARCH or HAR. Choose another family.',
      );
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
        `${formatCount(MAX_STATISTICS)}. Use fewer sizes, generators, fits, assets or points of the grid.`,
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
