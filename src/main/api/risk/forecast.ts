import { regressorsOf } from '@shared/models/auto';
import { guardingOf, type Guarding } from '@shared/models/estimators';
import { recipeTitle } from '@shared/models/recipe';
import type { ForecastRun } from '@shared/records';
import type { DataSource } from '@shared/requests';
import type { Warning } from '@shared/results/common';
import type { Basis, Fitted, ForecastResult, ForecastSettings } from '@shared/results/forecast';
import { checkedPaths } from '@shared/risk/limits';
import {
  FORECAST_DEFAULTS,
  recipeSchema,
  type ForecastOptions,
  type ForecastRequest,
  type Recipe,
} from '@shared/risk/requests';
import type { Context } from '../context';
import { recordRun } from '../runs/record-run';
import { estimatesOf, fitPosition } from './fitted';
import { loadFor, observePosition, type Position } from './holdings';
import { datesAhead, regressorsAhead } from './periods-ahead';

export function forecastSettings(
  options: ForecastOptions,
  { samples }: Position,
  { correlation }: Recipe,
): ForecastSettings {
  const {
    horizon = FORECAST_DEFAULTS.horizon,
    levels = FORECAST_DEFAULTS.levels,
    seed = FORECAST_DEFAULTS.seed,
  } = options;
  const settings = { horizon, levels: [...new Set(levels)], seed };
  return { ...settings, paths: checkedPaths({ ...settings, paths: options.paths }, samples.length, correlation) };
}

export interface ForecastPlan {
  position: Position;
  recipe: Recipe;
  settings: ForecastSettings;
  fitted: Fitted;
  basis: Basis | null;
  guarding: Guarding;
  /** About the estimates and the data. */
  warnings: Warning[];
}

/** Forecasts from the end of the data, and keeps the run. */
export async function recordForecast(
  request: { source: DataSource },
  plan: ForecastPlan,
  context: Context,
): Promise<ForecastRun> {
  const { position, recipe, settings, fitted, basis, guarding } = plan;
  const { samples, holdings, data, description } = position;
  const { ahead, warnings: assumptions } = regressorsAhead(data, regressorsOf(recipe.model), settings.horizon);
  const { positions, logUnit } = holdings;
  const input = {
    model: recipe.model,
    estimates: estimatesOf(fitted),
    samples,
    weights: holdings.weights,
    guarding,
    ahead,
    settings,
    stakes: positions && { positions, scale: logUnit === 'percent' ? 0.01 : 1 },
  };
  const found = await context.pool.run('forecast', input, context.control);
  const dates = data.series[0].dates?.slice(-samples[0].returns.length);
  const result: Omit<ForecastResult, 'id' | 'kind'> = {
    status: fitted.status,
    data: description,
    n: samples[0].returns.length,
    dates: datesAhead(data, settings.horizon),
    ...found,
    ...(found.replay && { replay: found.replay.map((each) => ({ ...each, date: dates?.[each.time] ?? null })) }),
    warnings: [...position.holdingsWarnings, ...plan.warnings, ...found.warnings, ...assumptions],
    holdings,
    basis,
    recipe,
    fitted,
  };
  const name = `Forecast: ${recipeTitle(recipe)}`;
  const findings = {
    name,
    status: result.status,
    warningCount: result.warnings.length,
    seed: String(settings.seed),
    result,
  };
  return recordRun('forecast', request, position, findings, context);
}

export async function forecast(request: ForecastRequest, context: Context): Promise<ForecastRun> {
  const recipe = recipeSchema.parse(request);
  context.store.open();
  const position = observePosition(await loadFor(request.source, [recipe.model], context), recipe, request);
  const settings = forecastSettings(request, position, recipe);
  const fitted = await fitPosition(position, recipe, context);
  return recordForecast(
    request,
    { position, recipe, settings, fitted, basis: null, guarding: guardingOf(recipe), warnings: fitted.warnings },
    context,
  );
}
