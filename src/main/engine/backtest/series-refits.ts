import { Refusal } from '@shared/errors';
import type { Recipe } from '@shared/risk-requests';
import { quickEstimate } from '../estimation/quick';
import { doubtfulLimits, Search } from '../estimation/search';
import { FittedModel } from '../forecast/fitted-model';
import type { Sample } from '../sample';
import { solveWhittle } from '../whittle/search';

export interface SeriesRefit {
  verified: boolean;
  values: Record<string, number>;
  atBound: boolean;
  nonInvertible: boolean;
  /** The limits that the peak lies on, and the end of the window on which a full search last confirmed them. */
  limits: string[];
  confirmedAt: number;
}

/** A peak that stays on the same limits is searched in full again after this many periods. */
const TRUSTED_PERIODS = 25;

function refitByWhittle(sample: Sample, end: number, recipe: Recipe, last?: SeriesRefit): SeriesRefit {
  const { model, estimator, whittle } = recipe;
  const method = { signed: estimator === 'signed-whittle', region: whittle.region };
  const { verified, values, limited } = solveWhittle(sample.returns, model, method, last && [last.values]);
  if (last && (!verified || limited.length > 0)) return refitByWhittle(sample, end, recipe);
  if (verified && new FittedModel(model, values, sample).hasExploded) {
    throw new Refusal('The filter explodes at the estimates.');
  }
  return { verified, values, atBound: limited.length > 0, nonInvertible: false, limits: limited, confirmedAt: end };
}

/** One series' estimates on the window that ends at `end`: from the last ones if there are any, or else as a fit's. */
export function refitSeries(sample: Sample, end: number, recipe: Recipe, last?: SeriesRefit): SeriesRefit {
  if (recipe.estimator !== 'mle') return refitByWhittle(sample, end, recipe, last);
  const trusted = last && end - last.confirmedAt < TRUSTED_PERIODS ? last : undefined;
  const solution = last
    ? quickEstimate(sample, recipe.model, { start: last.values, expectedLimits: trusted?.limits }).solution
    : new Search(sample).solve(recipe.model, recipe.start);
  const { problem, maximum } = solution;
  const limits = doubtfulLimits(solution);
  return {
    verified: maximum.verified,
    values: problem.model.reportByName(problem.restriction.expand(maximum.x)),
    atBound: maximum.active.length > 0,
    nonInvertible: solution.onInvertibilityEdge,
    limits,
    confirmedAt: trusted && limits.every((name) => trusted.limits.includes(name)) ? trusted.confirmedAt : end,
  };
}
