import type { Sample } from '@main/engine';
import { Refusal } from '@shared/errors';
import { regressorsOf, type ForecasterSpec } from '@shared/models/auto';
import type { DataSource } from '@shared/requests';
import type { Holdings } from '@shared/results/common';
import type { Recipe } from '@shared/risk/requests';
import type { Context } from '../context';
import { observeEach, type JointObservations } from '../data/observations';
import { columnNames } from '../data/regressors';
import { loadSource, onlySeries, type LoadedSource } from '../data/source';
import { checkAssets, checkedWeights } from '../fits/correlation';

/** One series, or a portfolio of several, ready to be fitted. */
export interface Position extends JointObservations {
  samples: Sample[];
  holdings: Holdings;
}

/** Reads what these forecasters need of a source. */
export function loadFor(source: DataSource, models: ForecasterSpec[], context: Context): Promise<LoadedSource> {
  const columns = new Set(models.flatMap((model) => columnNames(regressorsOf(model))));
  return loadSource(source, [...columns], context, { bars: models.some(({ family }) => family === 'auto') });
}

export function observePosition(
  source: LoadedSource,
  { model, correlation }: Pick<Recipe, 'model' | 'correlation'>,
  weights?: number[],
): Position {
  if (!correlation) {
    onlySeries(source.data);
    if (weights) {
      throw new Refusal(
        'Weights are for a portfolio: several series, fitted with a correlation model. Leave them out.',
        'weights',
      );
    }
  }
  const observations = observeEach(source, regressorsOf(model));
  if (correlation) checkAssets(observations);
  const names = source.data.series.map(({ name }) => name);
  return {
    ...observations,
    samples: observations.assets.map(({ sample }) => sample),
    holdings: { names, weights: checkedWeights(weights, names.length) },
  };
}
