import type { Refit, Window } from '@main/engine';
import { Refusal } from '@shared/errors';
import { regressorsOf } from '@shared/models/auto';
import { guardingOf } from '@shared/models/estimators';
import { detailsBy, type EstimatePaths, type RefitSummary } from '@shared/results/backtest';
import type { Estimates } from '@shared/results/forecast';
import { checkBacktestSize } from '@shared/risk/limits';
import type { BacktestSettings, Recipe } from '@shared/risk/requests';
import type { RollingForecasts, RollingInput } from '../../engine';
import type { Context } from '../context';
import { regressorColumns } from '../data/regressors';
import { announceIfSlow } from '../fits/correlation';
import { together } from '../workers/together';
import type { Position } from './holdings';
import { refitSummary } from './refit-summary';

/** A task covers about this many forecasts, and begins with a full search. So no result depends on the workers. */
const PERIODS_PER_TASK = 250;
/** With a long sample, tasks are longer too, as each is sent its own copy of the data. */
const MOST_TASKS_PER_WINDOW = 16;

function windowsOf({ window, windowKind, refitEvery, horizon }: BacktestSettings, length: number): Window[] {
  const n = length - horizon + 1;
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

export function rollingInput(
  { samples, holdings, data }: Position,
  { model }: Recipe,
  settings: Pick<RollingInput, 'levels' | 'horizon' | 'method' | 'seed'>,
): Omit<RollingInput, 'windows'> {
  const foreseen: RollingInput['foreseen'] = { meanRegressors: [], varianceRegressors: [] };
  for (const { field, lag, calendar } of regressorColumns(data, regressorsOf(model))) {
    foreseen[field].push(calendar ? settings.horizon : Math.max(1, lag));
  }
  return { ...settings, model, samples, weights: holdings.weights, foreseen };
}

export const levelsIn = ({ level, otherLevels }: BacktestSettings): number[] => [...new Set([level, ...otherLevels])];

/** The last good estimates stand in for a failed refit's. */
async function forecastAll(
  { position, recipe, settings, windows }: Trial,
  refits: Refit[],
  context: Context,
): Promise<RollingForecasts> {
  let last: Estimates | null = null;
  const estimated = windows.flatMap((window, index) => {
    const { estimates } = refits[index];
    last = estimates ?? last;
    return last ? { ...window, estimates: last, guarding: guardingOf(recipe, estimates ? Infinity : 0) } : [];
  });
  const levels = levelsIn(settings);
  const input = rollingInput(position, recipe, { ...settings, levels });
  const work = (own: typeof estimated, { pool, control }: Context): Promise<RollingForecasts> =>
    pool.run('rollForecasts', { ...input, windows: own }, control);
  const parts = await together(inTasks(estimated, settings), context, work, 'Forecasting', ({ length }) => length);
  const byLevel = levels.map((_, l) => detailsBy((name) => parts.flatMap((part) => part.byLevel[l][name])));
  const total = (kind: 'carried' | 'absurd'): number => parts.reduce((count, part) => count + part.breakdowns[kind], 0);
  if (byLevel[0].times.length > 0)
    return { byLevel, breakdowns: { carried: total('carried'), absurd: total('absurd') } };
  throw new Refusal(
    "The model's filter broke down on every window, so there is no forecast to test. Use another model, such as GJR.",
    'family',
  );
}

/** What a forecaster said through a sample, before it is scored. */
export interface Track extends RollingForecasts {
  refits: RefitSummary;
  estimates?: EstimatePaths;
  skipped: number;
}

/** Refits a forecaster through the position's sample, and forecasts from each period. */
export async function trackOf(
  position: Position,
  recipe: Recipe,
  settings: BacktestSettings,
  context: Context,
): Promise<Track> {
  const n = position.samples[0].returns.length;
  checkBacktestSize(settings, n, position.samples.length, recipe);
  const trial = { position, recipe, settings, windows: windowsOf(settings, n) };
  const meanWindow = settings.windowKind === 'rolling' ? settings.window : Math.round((settings.window + n) / 2);
  announceIfSlow(recipe, position.samples.length, meanWindow, context, trial.windows.length);
  const refits = await refitAll(trial, context);
  const forecasts = await forecastAll(trial, refits, context);
  const skipped = n - settings.window - settings.horizon + 1 - forecasts.byLevel[0].times.length;
  return { ...forecasts, ...refitSummary(refits, trial.windows, position), skipped };
}
