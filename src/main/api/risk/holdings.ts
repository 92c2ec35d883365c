import type { Sample } from '@main/engine';
import { Refusal } from '@shared/errors';
import type { Holdings } from '@shared/results/common';
import type { Recipe } from '@shared/risk-requests';
import { checkAssets, checkedWeights } from '../correlation';
import { observeEach, type JointObservations } from '../observations';
import { onlySeries, type LoadedSource } from '../source';

/** One series, or a portfolio of several, ready to be fitted. */
export interface Position extends JointObservations {
  samples: Sample[];
  holdings: Holdings;
}

export function observePosition(source: LoadedSource, { model, correlation }: Recipe, weights?: number[]): Position {
  if (!correlation) {
    onlySeries(source.data);
    if (weights) {
      throw new Refusal(
        'Weights are for a portfolio: several series, fitted with a correlation model. Leave them out.',
        'weights',
      );
    }
  }
  const observations = observeEach(source, model);
  if (correlation) checkAssets(observations);
  const names = source.data.series.map(({ name }) => name);
  return {
    ...observations,
    samples: observations.assets.map(({ sample }) => sample),
    holdings: { names, weights: checkedWeights(weights, names.length) },
  };
}
