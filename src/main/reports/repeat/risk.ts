import type { BacktestResult } from '@shared/results/backtest';
import type { ForecastResult } from '@shared/results/forecast';
import { flags } from './flags';

function weightFlags({ recipe, holdings }: ForecastResult | BacktestResult): string[] {
  return recipe.correlation ? flags({ weights: holdings.weights.join(',') }) : [];
}

export function forecastFlags(result: ForecastResult): string[] {
  const { horizon, levels, paths, seed } = result;
  return [...flags({ horizon, level: levels.join(','), paths, seed }), ...weightFlags(result)];
}

export function backtestFlags(result: BacktestResult): string[] {
  const { window, windowKind, refitEvery, level, method, seed, independentRefits } = result;
  return [
    ...flags({ window, windowKind, refitEvery, level, method, seed }),
    ...(independentRefits ? ['--independent-refits'] : []),
    ...weightFlags(result),
  ];
}
