import { correlationSpecOf } from '@shared/correlation/spec';
import { rivalName } from '@shared/models/rivals';
import type { BacktestResult } from '@shared/results/backtest';
import type { Holdings } from '@shared/results/common';
import type { ForecastResult } from '@shared/results/forecast';
import type { RankingResult } from '@shared/results/ranking';
import { holdingsOptions } from '@shared/risk/holdings';
import { columnWord, flags, recipeFlags } from './flags';

function holdingsFlags(holdings: Holdings): string[] {
  const { weights, positions, logUnit } = holdingsOptions(holdings);
  return flags({ weights: weights?.join(','), positions: positions?.join(','), logUnit });
}

export function forecastFlags({ horizon, levels, paths, seed, holdings }: ForecastResult): string[] {
  return [...flags({ horizon, level: levels.join(','), paths, seed }), ...holdingsFlags(holdings)];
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
    ...holdingsFlags(holdings),
  ];
}

/** A model without a short name is taken from the ranking itself. */
export function rankingFlags(result: RankingResult): string[] {
  const { id, models, window, windowKind, refitEvery, level, horizon, seed, holdings } = result;
  const names = models.map(({ recipe }) => rivalName(recipe));
  const correlations = new Set(models.map(({ recipe }) => JSON.stringify(correlationSpecOf(recipe))));
  const areNamed = !names.includes(null) && correlations.size === 1;
  const rivals = areNamed ? { model: names.join(','), ...correlationSpecOf(models[0].recipe) } : { like: id };
  return [...flags({ ...rivals, window, windowKind, refitEvery, level, horizon, seed }), ...holdingsFlags(holdings)];
}
