import type { BacktestRun, CorrelationRun, FitRun, ForecastRun } from '../records';
import { recipeSchema, type Recipe } from '../risk-requests';
import { fitTitle } from './describe';

/** A run that names one model. */
export type ModelRun = FitRun | CorrelationRun | ForecastRun | BacktestRun;

export function recipeTitle(recipe: Recipe): string {
  return `${recipe.correlation ? `${recipe.correlation.toUpperCase()} ` : ''}${fitTitle(recipe)}`;
}

/** What it takes to fit a run's model again. */
export function recipeOf(run: ModelRun): Recipe {
  if (run.kind === 'forecast' || run.kind === 'backtest') return run.result.recipe;
  const { model, estimator, standardErrors, whittle } = run.kind === 'fit' ? run.result : run.result.assets[0];
  const errors = whittle
    ? { whittle: { region: whittle.region, bootstrap: whittle.bootstrap.replications, seed: whittle.bootstrap.seed } }
    : { standardErrors };
  return recipeSchema.parse({
    model,
    estimator,
    ...errors,
    ...(run.kind === 'correlation' && { correlation: run.result.correlationModel }),
  });
}
