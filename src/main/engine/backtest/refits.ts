import { Refusal, type Failure } from '@shared/errors';
import type { ProgressListener } from '@shared/progress';
import type { Dependence, Estimates } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk-requests';
import { CONSTANT } from '../correlation/dcc-state';
import { fitDcc } from '../correlation/dcc';
import { correlationFactor, secondMomentsOf, unitDiagonal } from '../correlation/matrix';
import { quickEstimate } from '../estimation/quick';
import { Search } from '../estimation/search';
import { FittedModel } from '../forecast/fitted-model';
import type { Sample } from '../sample';
import { checkWhittleModel } from '../whittle/checks';
import { solveWhittle } from '../whittle/search';
import { rowsOf, type Window } from './windows';

export interface RefitInput {
  recipe: Recipe;
  names: string[];
  samples: Sample[];
  windows: Window[];
  /** Whether every window is searched in full. Otherwise only the first is, and the rest start from the last estimates. */
  independent: boolean;
}

export type Refit =
  { estimates: Estimates; atBound: boolean; nonInvertible: boolean } | { estimates: null; failure: Failure };

interface SeriesRefit {
  verified: boolean;
  values: Record<string, number>;
  atBound: boolean;
  nonInvertible: boolean;
}

function refitSeries(sample: Sample, recipe: Recipe, start?: Record<string, number>): SeriesRefit {
  const { model, estimator, whittle } = recipe;
  if (estimator !== 'mle') {
    const method = { signed: estimator === 'signed-whittle', region: whittle.region };
    const { verified, values, limited } = solveWhittle(sample.returns, model, method, start && [start]);
    if (!verified && start) return refitSeries(sample, recipe);
    if (verified && new FittedModel(model, values, sample).hasExploded)
      throw new Refusal('The filter explodes at the estimates.');
    return { verified, values, atBound: limited.length > 0, nonInvertible: false };
  }
  const { problem, maximum, onInvertibilityEdge } = start
    ? quickEstimate(sample, model, { start }).solution
    : new Search(sample).solve(model, recipe.start);
  return {
    verified: maximum.verified,
    values: problem.model.reportByName(problem.restriction.expand(maximum.x)),
    atBound: maximum.active.length > 0,
    nonInvertible: onInvertibilityEdge,
  };
}

function refitDependence(
  { recipe, names }: RefitInput,
  samples: Sample[],
  parameters: Estimates['parameters'],
): Dependence {
  const standardised = samples.map((sample, i) => new FittedModel(recipe.model, parameters[i], sample).standardised);
  const secondMoments = secondMomentsOf(standardised);
  correlationFactor(unitDiagonal(secondMoments), names);
  if (recipe.correlation === 'ccc') return { secondMoments, ...CONSTANT };
  const { dcc, verified } = fitDcc(standardised, secondMoments);
  if (verified) return { secondMoments, a: dcc.a, b: dcc.b };
  throw new Refusal('The search for the DCC estimates did not converge.');
}

function refitWindow(input: RefitInput, { from, to }: Window, last: Estimates | null): Refit {
  const { recipe, names } = input;
  const samples = input.samples.map((sample) => rowsOf(sample, from, to));
  const fits = samples.map((sample, i) => {
    const fit = refitSeries(sample, recipe, last?.parameters[i]);
    if (fit.verified) return fit;
    throw new Refusal(`The search ${names.length > 1 ? `for "${names[i]}" ` : ''}did not converge.`);
  });
  const parameters = fits.map(({ values }) => values);
  return {
    estimates: { parameters, dependence: recipe.correlation ? refitDependence(input, samples, parameters) : null },
    atBound: fits.some(({ atBound }) => atBound),
    nonInvertible: fits.some(({ nonInvertible }) => nonInvertible),
  };
}

/** The estimates on each window in turn. One that can't be had is a failed refit, and doesn't stop the rest. */
export function refitWindows(input: RefitInput, onProgress?: ProgressListener): Refit[] {
  const { recipe, windows, independent } = input;
  if (recipe.estimator !== 'mle') checkWhittleModel(recipe.model);
  let last: Estimates | null = null;
  return windows.map((window, done) => {
    onProgress?.({ stage: 'Refitting', done, total: windows.length });
    try {
      const refit = refitWindow(input, window, independent ? null : last);
      last = refit.estimates;
      return refit;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      last = null;
      return { estimates: null, failure: error.failure };
    }
  });
}
