import { Refusal } from '@shared/errors';
import { isWhittle } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import type { Estimates } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk/requests';
import { fitBlend } from '../blend/fit';
import { chosenSolution } from '../estimation/regularised';
import { FittedModel, hasExploded } from '../forecast/fitted-model';
import { valuesAt } from '../inference/estimates';
import type { Sample } from '../sample';
import { doubtfulLimits, Search } from '../search/search';
import { solveWhittle } from '../whittle/search';

/** Where the last search ended, which the next one starts from. */
interface Trail {
  values: Record<string, number>;
  /** The limits that the peak lies on, and the end of the window on which a full search last confirmed them. */
  limits: string[];
  confirmedAt: number;
}

export interface SeriesRefit {
  verified: boolean;
  estimates: Estimates['parameters'][number];
  atBound?: boolean;
  nonInvertible?: boolean;
  stabilised?: boolean;
  trail?: Trail;
}

/** A peak that stays on the same limits is searched in full again after this many periods. */
const TRUSTED_PERIODS = 25;

function refitByWhittle(sample: Sample, end: number, model: ModelSpec, recipe: Recipe, last?: Trail): SeriesRefit {
  const { estimator, stable, whittle } = recipe;
  const method = { signed: estimator === 'signed-whittle', region: whittle.region };
  const { verified, values, limited } = solveWhittle(sample.returns, model, method, last && [last.values]);
  if (last && (!verified || limited.length > 0)) return refitByWhittle(sample, end, model, recipe);
  if (verified && hasExploded(new FittedModel(model, values, sample, { stable, vouched: 0 }))) {
    throw new Refusal('The filter explodes at the estimates.');
  }
  return {
    verified,
    estimates: values,
    atBound: limited.length > 0,
    trail: { values, limits: limited, confirmedAt: end },
  };
}

function refitByLikelihood(sample: Sample, end: number, model: ModelSpec, recipe: Recipe, last?: Trail): SeriesRefit {
  let trail: Trail | undefined;
  const solution = chosenSolution(sample, model, recipe, () => {
    const trusted = last && end - last.confirmedAt < TRUSTED_PERIODS ? last : undefined;
    const search = new Search(sample);
    const peak = last ? search.solveNear(model, last.values, trusted?.limits) : search.solve(model, recipe.start);
    const limits = doubtfulLimits(peak);
    const confirmedAt = trusted && limits.every((name) => trusted.limits.includes(name)) ? trusted.confirmedAt : end;
    trail = { values: valuesAt(peak), limits, confirmedAt };
    return peak;
  });
  return {
    verified: solution.maximum.verified,
    estimates: valuesAt(solution),
    atBound: solution.maximum.active.length > 0,
    nonInvertible: solution.onInvertibilityEdge,
    stabilised: recipe.estimator === 'mle' && solution.problem.prior !== null,
    trail,
  };
}

/** One series' estimates on the window that ends at `end`: from the last ones if there are any, or else as a fit's. */
export function refitSeries(sample: Sample, end: number, recipe: Recipe, last?: SeriesRefit): SeriesRefit {
  const { model, estimator } = recipe;
  if (model.family !== 'auto')
    return (isWhittle(estimator) ? refitByWhittle : refitByLikelihood)(sample, end, model, recipe, last?.trail);
  const { status, members, rangeScale } = fitBlend(sample);
  return { verified: status === 'converged', estimates: { members, rangeScale } };
}
