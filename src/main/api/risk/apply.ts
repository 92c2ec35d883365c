import { Refusal } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import { guardingOf } from '@shared/models/estimators';
import { recipeOf } from '@shared/models/recipe';
import type { CorrelationRun, FitRun, ForecastRun } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { detailsBy, isViolation } from '@shared/results/backtest';
import { isBlend, type BlendFit } from '@shared/results/blend';
import type { Warning } from '@shared/results/common';
import type { Aftermath, Fitted } from '@shared/results/forecast';
import { holdingsOptions } from '@shared/risk/holdings';
import type { ApplyRequest, ForecastOptions } from '@shared/risk/requests';
import { counted, formatDate } from '@shared/views/text/format';
import type { Context } from '../context';
import type { LoadedSource } from '../data/source';
import { wereMadeWeekly } from '../data/weekly';
import { runOfKind } from '../runs';
import { continuityOf, inOrderOf, refuseOtherScale } from './continuity';
import { estimatesOf, fitPosition, storedFit } from './fitted';
import { forecastSettings, recordForecast, type ForecastPlan } from './forecast';
import { loadFor, observePosition, type Position } from './holdings';
import { rollingInput } from './trial';

type StoredRun = FitRun | CorrelationRun | ForecastRun;

/** After this many returns a filter has forgotten how it was started. */
const SETTLED_FILTER = 250;
const LATEST_SHOWN = 5;

/** How a run's files were read, if they or the runs that it was made from still say. */
function readingOf(id: number, context: Context): ImportOptions {
  const { source } = context.store.runs.origin(id).request as { source: LoadedSource['origin'] };
  const parent = source.type === 'run' && context.store.runs.list().find((run) => run.id === source.id);
  return parent ? readingOf(parent.id, context) : (source.options ?? {});
}

function newerSource({ id, source }: ApplyRequest, context: Context): DataSource {
  if (source?.type !== 'files') return source ?? { type: 'run', id };
  return { ...source, options: { ...readingOf(id, context), to: undefined, ...source.options } };
}

/** A stored forecast lends its settings to those that the request leaves out. */
function inheritedOptions(request: ApplyRequest, run: StoredRun): ForecastOptions {
  if (run.kind !== 'forecast') return request;
  const { horizon, levels, paths, seed, holdings } = run.result;
  const { weights, positions } = request;
  return {
    horizon: request.horizon ?? horizon,
    levels: request.levels ?? levels,
    paths: request.paths ?? (request.horizon || request.levels ? undefined : paths),
    seed: request.seed ?? seed,
    ...(weights || positions ? { weights, positions } : holdingsOptions(holdings)),
    logUnit: request.logUnit ?? holdings.logUnit,
  };
}

/** For estimates that are kept while the data change. */
function keptEstimateWarnings({ assets, warnings }: Fitted, position: Position): Warning[] {
  const [fit] = assets;
  const n = position.samples[0].returns.length;
  const found = warnings
    .filter(({ message }) => !position.warnings.some((own) => own.message === message))
    .map(({ code, message }) => ({ code, message: `When the model was fitted: ${message}` }));
  if (n < Math.min(SETTLED_FILTER, fit.n)) {
    const message = `The volatility is filtered from only ${counted(n, 'return')}, so it still depends on how the filter was started. Use a file with ${SETTLED_FILTER} or more.`;
    found.push({ code: 'short-sample', message });
  }
  if (fit.data.to && position.description.to && position.description.to < fit.data.to) {
    const message = `The estimates used returns up to ${formatDate(fit.data.to)}, after these data end, so this forecast could not have been made then. Refit.`;
    found.push({ code: 'look-ahead', message });
  }
  if (assets.some((asset, i) => isBlend<BlendFit>(asset) && asset.ranges === 'used' && !position.samples[i].ranges)) {
    const message =
      'The estimates rest on highs and lows, which these data lack, so squared returns stand in for them. Use a file that has them, or refit.';
    found.push({ code: 'different-data', message });
  }
  return [...found, ...position.warnings];
}

async function aftermathOf(
  { position, recipe, settings, fitted, guarding }: Omit<ForecastPlan, 'basis' | 'warnings'>,
  newReturns: number,
  { pool, control }: Context,
): Promise<Aftermath | null> {
  const n = position.samples[0].returns.length;
  if (newReturns === 0 || n - newReturns < Math.min(SETTLED_FILTER, fitted.assets[0].n)) return null;
  const windows = [{ from: 0, to: n - newReturns, until: n, estimates: estimatesOf(fitted), guarding }];
  const trial = { levels: [settings.levels[0]], horizon: 1, method: 'parametric' as const, seed: settings.seed };
  const {
    byLevel: [made],
  } = await pool.run('rollForecasts', { ...rollingInput(position, recipe, trial), windows }, control);
  const all = [...made.times.keys()];
  const violations = all.filter((index) => isViolation(made, index));
  const shown = [...new Set([...violations.slice(-LATEST_SHOWN), ...all.slice(-LATEST_SHOWN)])].sort((a, b) => a - b);
  const latest = detailsBy((name) => shown.map((index) => made[name][index]));
  return { forecasts: all.length, violations: violations.length, latest };
}

export async function applyRun(request: ApplyRequest, context: Context): Promise<ForecastRun> {
  const { id, refit } = request;
  const run = runOfKind(id, ['fit', 'correlation', 'forecast'], context);
  const [own, stored, options] = [recipeOf(run), storedFit(run), inheritedOptions(request, run)];
  const recipe = { ...own, stable: request.stable ?? own.stable };
  if (!refit && stored.status !== 'converged') {
    throw new Refusal(
      `Run ${id} did not converge, so it has no estimates to forecast with. Refit it, or choose another run.`,
      'refit',
    );
  }
  const source = newerSource(request, context);
  const weeksLike = wereMadeWeekly(run.data) ? run.data.series[0].dates?.at(-1) : undefined;
  const loaded = await loadFor(weeksLike ? { ...source, weekly: true } : source, [recipe.model], context, weeksLike);
  if (!refit) refuseOtherScale(run, loaded.data);
  const position = observePosition({ ...loaded, data: inOrderOf(run, loaded.data) }, recipe, options);
  const settings = forecastSettings(options, position, recipe);

  const isOwnData = source.type === 'run' && source.id === id && !loaded.origin.weekly;
  const {
    newReturns,
    warnings: doubts,
    isRevised,
  } = isOwnData
    ? { newReturns: 0, isRevised: false, warnings: run.result.warnings.filter(({ code }) => code === 'different-data') }
    : continuityOf(run, position.data);
  const isComparable = newReturns !== null && doubts.length === 0 && stored.status === 'converged';
  const { n, data } = stored.assets[0];
  const beginsAlike = !isRevised && position.description.from === data.from && position.samples[0].returns.length >= n;
  // The likelihood vouches for its own sample only where these data begin with just that.
  const vouched = beginsAlike ? ((run.kind === 'forecast' ? run.result.basis?.vouched : undefined) ?? n) : 0;
  const kept = guardingOf(recipe, vouched);
  const aftermath = isComparable
    ? await aftermathOf({ position, recipe, settings, fitted: stored, guarding: kept }, newReturns, context)
    : null;
  const fitted = refit ? await fitPosition(position, recipe, context) : stored;
  const isFittedHere =
    refit || (isOwnData && fitted.assets[0].n === run.result.n && fitted.assets[0].data.to === run.result.data.to);
  const warnings = [...doubts, ...(isFittedHere ? fitted.warnings : keptEstimateWarnings(fitted, position))];
  const basis = { id, refitted: refit, newReturns, aftermath, vouched: refit ? fitted.assets[0].n : vouched };
  return recordForecast(
    { ...request, source },
    { position, recipe, settings, fitted, basis, guarding: refit ? guardingOf(recipe) : kept, warnings },
    context,
  );
}
