import { unlessRefused } from '@shared/errors';
import { parameterNames } from '@shared/models/describe';
import { modelSchema, type ModelSpec } from '@shared/models/spec';
import type { BlendEstimation, BlendMember } from '@shared/results/blend';
import type { Warning } from '@shared/results/common';
import type { ParameterEstimate } from '@shared/results/fit';
import { numberList } from '@shared/values/number-list';
import { dataWarnings } from '../diagnostics/data-warnings';
import { solveRegularised } from '../estimation/regularised';
import { meanSpread } from '../estimation/typical-values';
import { uncertaintyOf } from '../inference/covariance';
import { estimatesOf, withInference } from '../inference/estimates';
import { sum } from '../numerics/vectors';
import { standardise, type Sample } from '../sample';
import { Blend, laggedRanges } from './blend';
import { ON_CLOSES, ON_RANGES, type MemberRecipe } from './members';

/** Ranges are used if this share of the bars is sound, and their mean is within this factor of that of e². */
const LEAST_SOUND = 0.8;
const MOST_SCALE = 4;
/** The priors make up for a sample that is short, down to this length. */
const RELIABLE_LENGTH = 250;

function rangeScaleOf({ returns, ranges = [] }: Sample, level: number): number | null {
  const sound = ranges.flatMap((range, t) => (range === null ? [] : t));
  const scale = sum(sound.map((t) => (returns[t] - level) ** 2)) / sum(sound.map((t) => ranges[t] as number));
  return sound.length >= LEAST_SOUND * returns.length && scale < MOST_SCALE && scale > 1 / MOST_SCALE ? scale : null;
}

/** The posterior mean, under the prior of the regularised estimator. */
function shrunkMean(sample: Sample): number {
  const standard = standardise(sample, modelSchema.parse({}));
  const evidence = sample.returns.length * meanSpread(standard, sample.periodsPerYear) ** 2;
  return (standard.centre * evidence) / (1 + evidence);
}

/** Null if its peak can't be verified. */
function estimatesFor(model: ModelSpec, sample: Sample, { typical }: MemberRecipe): BlendMember['parameters'] | null {
  if (parameterNames(model).every((name) => name in model.fixed)) {
    const held = (estimate: number): ParameterEstimate =>
      withInference({ role: 'fixed', estimate, nullValue: null }, undefined);
    return Object.fromEntries(parameterNames(model).map((name) => [name, held(model.fixed[name])]));
  }
  const solution = unlessRefused(() => solveRegularised(sample, model, { typical }));
  return solution?.maximum.verified ? estimatesOf(solution, uncertaintyOf(solution, 'hessian')).parameters : null;
}

/** The members share one mean. One that can't be fitted leaves its weight to the others. */
export function fitBlend(sample: Sample): BlendEstimation {
  const n = sample.returns.length;
  const level = shrunkMean(sample);
  const rangeScale = rangeScaleOf(sample, level);
  const withRange = { ...sample, varianceRegressors: [laggedRanges(sample, level, rangeScale)] };
  const recipes = rangeScale === null ? ON_CLOSES : ON_RANGES;
  const fitted = recipes.flatMap((recipe): BlendMember[] => {
    const { name, title, weight } = recipe;
    const model = modelSchema.parse({ ...recipe.model, fixed: { mean: level, ...recipe.model.fixed } });
    const parameters = estimatesFor(model, withRange, recipe);
    return parameters ? [{ name, title, weight, model, parameters }] : [];
  });
  const lost = recipes.filter((recipe) => !fitted.some(({ name }) => name === recipe.name));
  const total = 1 - sum(lost.map(({ weight }) => weight));
  return {
    status: lost.length > 1 ? 'not-converged' : 'converged',
    n,
    members: fitted.map((member) => ({ ...member, weight: member.weight / total })),
    ranges: rangeScale !== null ? 'used' : sample.ranges ? 'unsound' : 'absent',
    rangeScale,
    warnings: [
      ...lost.map(({ title }): Warning => ({
        code: 'not-converged',
        message: `The member "${title}" could not be fitted, and the others share its weight. Check the data for stale prices and outliers.`,
      })),
      ...dataWarnings(new Float64Array(sample.returns), 0).filter(
        ({ code }) => code !== 'short-sample' || n < RELIABLE_LENGTH,
      ),
    ],
  };
}

/** With the standardised residuals, from which a portfolio's correlation is estimated. */
export function fitBlendWithResiduals(sample: Sample): { estimation: BlendEstimation; residuals: number[] } {
  const estimation = fitBlend(sample);
  const { standardised } = new Blend(estimation, sample, { stable: 'auto', vouched: Infinity });
  return { estimation, residuals: numberList(standardised) };
}
