import { correlationTitle } from '../correlation/spec';
import { Refusal } from '../errors';
import type { BacktestRun, CorrelationRun, FitRun, ForecastRun, Run } from '../records';
import { fitMethodSchema, type FitMethod } from '../requests';
import type { BacktestResult } from '../results/backtest';
import { specOfResult } from '../results/correlation';
import type { Estimation } from '../results/fit';
import { recipeSchema, type Recipe } from '../risk/requests';
import { AUTO_TITLE } from './auto';
import { fitTitle } from './describe';
import { isRiskMetrics } from './rivals';

/** A run that names one model. */
export type ModelRun = FitRun | CorrelationRun | ForecastRun | BacktestRun;

export function hasModel<Record extends Pick<Run, 'kind'>>(run: Record): run is Record & Pick<ModelRun, 'kind'> {
  return ['fit', 'correlation', 'forecast', 'backtest'].includes(run.kind);
}

export function recipeTitle({ model, estimator, correlation, ...options }: Recipe): string {
  const title =
    model.family === 'auto' ? AUTO_TITLE : isRiskMetrics(model) ? 'EWMA (0.94)' : fitTitle({ model, estimator });
  return correlation ? `${correlationTitle({ correlation, ...options })} ${title}` : title;
}

/** What was asked of a fit. A stabilised one was asked to be by maximum likelihood, and HAR's errors aren't chosen. */
export function methodOfFit({
  estimator,
  stable,
  standardErrors,
  regularisation,
  whittle,
}: Partial<Estimation>): FitMethod {
  const errors = regularisation?.plain.standardErrors ?? standardErrors;
  return fitMethodSchema.parse({
    estimator: regularisation?.reason ? 'mle' : estimator,
    stable,
    ...(whittle
      ? { whittle: { region: whittle.region, bootstrap: whittle.bootstrap.replications, seed: whittle.bootstrap.seed } }
      : { standardErrors: errors === 'newey-west' ? undefined : errors }),
  });
}

/** What it takes to fit a run's model again. */
export function recipeOf(run: ModelRun): Recipe {
  if (run.kind === 'forecast' || run.kind === 'backtest') {
    if (run.result.recipe) return recipeSchema.parse(run.result.recipe);
    throw new Refusal(`Run ${run.id} tested a column of figures, so it has no model. Choose another run.`);
  }
  const fit = run.kind === 'fit' ? run.result : run.result.assets[0];
  const correlation = run.kind === 'correlation' && specOfResult(run.result);
  return recipeSchema.parse({ model: fit.model, ...methodOfFit(fit), ...correlation });
}

export function backtestTitle({
  recipe,
  ownFigures,
  method,
  horizon = 1,
}: Pick<BacktestResult, 'recipe' | 'ownFigures' | 'method' | 'horizon'>): string {
  return [
    recipe ? recipeTitle(recipe) : ownFigures?.columns.map(({ column }) => `"${column}"`).join(' and '),
    recipe && method === 'historical' && 'historical',
    horizon > 1 && `${horizon} periods`,
  ]
    .filter(Boolean)
    .join(', ');
}
