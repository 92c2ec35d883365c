import type { CorrelationSpec } from '@shared/correlation/spec';
import { Refusal, type Failure } from '@shared/errors';
import { guardingOf, isWhittle } from '@shared/models/estimators';
import type { Dependence, Estimates } from '@shared/results/forecast';
import type { Recipe } from '@shared/risk/requests';
import type { ProgressListener } from '@shared/transport/progress';
import { fitDependence } from '../correlation/dcc';
import { forecasterOf } from '../forecast/portfolio';
import type { Sample } from '../sample';
import { checkWhittleModel, unidentifiedParameters } from '../whittle/checks';
import { refitSeries, type SeriesRefit } from './series-refits';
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
  | { estimates: Estimates; atBound: boolean; nonInvertible: boolean; stabilised: boolean; unidentified: boolean }
  | { estimates: null; failure: Failure };

function refitDependence(
  { recipe, names }: RefitInput,
  samples: Sample[],
  parameters: Estimates['parameters'],
): Dependence {
  const standardised = samples.map(
    (sample, i) => forecasterOf(recipe.model, parameters[i], sample, guardingOf(recipe)).standardised,
  );
  return fitDependence(standardised, names, recipe as CorrelationSpec);
}

function refitWindow(input: RefitInput, { from, to }: Window, last: SeriesRefit[]): [Refit, SeriesRefit[]] {
  const { recipe, names } = input;
  const samples = input.samples.map((sample) => rowsOf(sample, from, to));
  const fits = samples.map((sample, i) => {
    const fit = refitSeries(sample, to, recipe, last.at(i));
    if (fit.verified) return fit;
    throw new Refusal(`The search ${names.length > 1 ? `for "${names[i]}" ` : ''}did not converge.`);
  });
  const parameters = fits.map(({ estimates }) => estimates);
  const refit = {
    estimates: { parameters, dependence: recipe.correlation ? refitDependence(input, samples, parameters) : null },
    atBound: fits.some(({ atBound }) => atBound),
    nonInvertible: fits.some(({ nonInvertible }) => nonInvertible),
    stabilised: fits.some(({ stabilised }) => stabilised),
    unidentified:
      recipe.estimator === 'whittle' &&
      recipe.model.family !== 'auto' &&
      unidentifiedParameters(recipe.model).length > 0,
  };
  return [refit, fits];
}

/** The estimates on each window in turn. One that can't be had is a failed refit, and doesn't stop the rest. */
export function refitWindows(input: RefitInput, onProgress?: ProgressListener): Refit[] {
  const { recipe, windows, independent } = input;
  if (recipe.model.family !== 'auto' && isWhittle(recipe.estimator)) checkWhittleModel(recipe.model);
  let last: SeriesRefit[] = [];
  return windows.map((window, done) => {
    onProgress?.({ stage: 'Refitting', done, total: windows.length });
    try {
      const [refit, fits] = refitWindow(input, window, last);
      if (!independent) last = fits;
      return refit;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      last = [];
      return { estimates: null, failure: error.failure };
    }
  });
}
