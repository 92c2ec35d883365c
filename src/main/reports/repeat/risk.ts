import { rivalName } from '@shared/models/rivals';
import type { BacktestResult } from '@shared/results/backtest';
import type { Holdings } from '@shared/results/common';
import type { ForecastResult } from '@shared/results/forecast';
import type { RankingResult } from '@shared/results/ranking';
import { columnWord, flags, recipeFlags } from './flags';

function weightFlags({ weights }: Holdings): string[] {
  return weights.length > 1 ? flags({ weights: weights.join(',') }) : [];
}

export function forecastFlags({ horizon, levels, paths, seed, holdings }: ForecastResult): string[] {
  return [...flags({ horizon, level: levels.join(','), paths, seed }), ...weightFlags(holdings)];
}

export function backtestFlags(result: BacktestResult): string[] {
  const { recipe, ownFigures, window, windowKind, refitEvery, method, seed, independentRefits, holdings } = result;
  const level = (result.levels ?? [result]).map((scores) => scores.level).join(',');
  const horizon = result.horizon === 1 ? undefined : result.horizon;
  if (!recipe)
    return flags({ varColumn: ownFigures?.columns.map(columnWord), varUnit: ownFigures?.unit, level, horizon });
  return [
    ...recipeFlags(recipe),
    ...flags({ window, windowKind, refitEvery, level, horizon, method, seed, independentRefits }),
    ...weightFlags(holdings),
  ];
}

/** A model without a short name is taken from the ranking itself. */
export function rankingFlags(result: RankingResult): string[] {
  const { id, models, window, windowKind, refitEvery, level, horizon, seed, holdings } = result;
  const names = models.map(({ recipe }) => rivalName(recipe));
  const correlations = new Set(models.map(({ recipe }) => recipe.correlation));
  const areNamed = !names.includes(null) && correlations.size === 1;
  const rivals = areNamed ? { model: names.join(','), correlation: [...correlations][0] } : { like: id };
  return [...flags({ ...rivals, window, windowKind, refitEvery, level, horizon, seed }), ...weightFlags(holdings)];
}
