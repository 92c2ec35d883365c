import type { Refit, Window } from '@main/engine';
import { Refusal } from '@shared/errors';
import { recipeTitle } from '@shared/models/recipe';
import type { BacktestRun } from '@shared/records';
import { detailsBy, type BacktestDetails, type BacktestResult } from '@shared/results/backtest';
import type { Estimates } from '@shared/results/forecast';
import { checkBacktestSize } from '@shared/risk-limits';
import { backtestSettingsSchema, recipeSchema } from '@shared/risk-requests';
import type { BacktestRequest, BacktestSettings, Recipe } from '@shared/risk-requests';
import type { Context } from '../context';
import { recordRun } from '../record-run';
import { columnNames } from '../regressors';
import { loadSource } from '../source';
import { together } from '../together';
import { backtestWarnings, isTrustworthy } from './backtest-warnings';
import { observePosition, type Position } from './holdings';
import { refitSummary } from './refit-summary';

/** A task covers about this many forecasts, and begins with a full search. So no result depends on the workers. */
const PERIODS_PER_TASK = 250;
/** With a long sample, tasks are longer too, as each is sent its own copy of the data. */
const MOST_TASKS_PER_WINDOW = 16;

function windowsOf({ window, windowKind, refitEvery }: BacktestSettings, n: number): Window[] {
  return Array.from({ length: Math.ceil((n - window) / refitEvery) }, (_, index) => {
    const to = window + index * refitEvery;
    return { from: windowKind === 'rolling' ? to - window : 0, to, until: Math.min(n, to + refitEvery) };
  });
}

function inTasks<Item>(items: Item[], { window, refitEvery }: BacktestSettings): Item[][] {
  const size = Math.ceil(Math.max(PERIODS_PER_TASK, window / MOST_TASKS_PER_WINDOW) / refitEvery);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

interface Trial {
  position: Position;
  recipe: Recipe;
  settings: BacktestSettings;
  windows: Window[];
}

async function refitAll({ position, recipe, settings, windows }: Trial, context: Context): Promise<Refit[]> {
  const input = {
    recipe,
    names: position.holdings.names,
    samples: position.samples,
    independent: settings.independentRefits,
  };
  const work = (own: Window[], { pool, control }: Context): Promise<Refit[]> =>
    pool.run('refitWindows', { ...input, windows: own }, control);
  const refits = (
    await together(inTasks(windows, settings), context, work, 'Refitting', ({ length }) => length)
  ).flat();
  const [first] = refits;
  if (first.estimates || refits.some(({ estimates }) => estimates)) return refits;
  throw new Refusal(`No window could be fitted. ${first.failure.message}`, first.failure.field ?? 'window');
}

/** The last good estimates stand in for a failed refit's. */
async function forecastAll(
  { position, recipe, settings, windows }: Trial,
  refits: Refit[],
  context: Context,
): Promise<BacktestDetails> {
  let last: Estimates | null = null;
  const estimated = windows.flatMap((window, index) => {
    last = refits[index].estimates ?? last;
    return last ? { ...window, estimates: last } : [];
  });
  const input = { ...settings, model: recipe.model, samples: position.samples, weights: position.holdings.weights };
  const work = (own: typeof estimated, { pool, control }: Context): Promise<BacktestDetails> =>
    pool.run('oneStepForecasts', { ...input, windows: own }, control);
  const parts = await together(inTasks(estimated, settings), context, work, 'Forecasting', ({ length }) => length);
  const details = detailsBy((name) => parts.flatMap((part) => part[name]));
  if (details.times.length > 0) return details;
  throw new Refusal(
    "The model's filter broke down on every window, so there is no forecast to test. Use another model, such as GJR.",
    'family',
  );
}

export async function backtest(request: BacktestRequest, context: Context): Promise<BacktestRun> {
  const [recipe, settings] = [recipeSchema.parse(request), backtestSettingsSchema.parse(request)];
  context.store.open();
  const position = observePosition(
    await loadSource(request.source, columnNames(recipe.model), context),
    recipe,
    request.weights,
  );
  const { samples, holdings, description } = position;
  const n = samples[0].returns.length;
  checkBacktestSize(settings, n, samples.length, recipe.correlation);
  const trial = { position, recipe, settings, windows: windowsOf(settings, n) };
  const refits = await refitAll(trial, context);
  const details = await forecastAll(trial, refits, context);
  const found = {
    data: description,
    n,
    ...settings,
    ...(await context.pool.run('scoreBacktest', [details, settings.level, settings.seed], context.control)),
    skipped: n - settings.window - details.times.length,
    refits: refitSummary(refits, trial.windows, position),
    holdings,
    recipe,
  };
  const warnings = backtestWarnings(found, position);
  const status = isTrustworthy(found) ? 'converged' : 'not-converged';
  const result: Omit<BacktestResult, 'id' | 'kind'> = { status, ...found, warnings };
  const name = `Backtest: ${recipeTitle(recipe)}${settings.method === 'historical' ? ', historical' : ''}`;
  const findings = {
    name,
    status: result.status,
    warningCount: warnings.length,
    seed: String(settings.seed),
    result,
    details,
  };
  return recordRun('backtest', request, position, findings, context);
}
