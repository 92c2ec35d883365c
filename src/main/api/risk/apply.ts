import { Refusal } from '@shared/errors';
import type { ImportOptions } from '@shared/import';
import { recipeOf } from '@shared/models/recipe';
import type { CorrelationRun, FitRun, ForecastRun } from '@shared/records';
import type { DataSource } from '@shared/requests';
import { detailsBy, isViolation } from '@shared/results/backtest';
import type { Warning } from '@shared/results/common';
import type { Aftermath, Fitted, ForecastSettings } from '@shared/results/forecast';
import type { ApplyRequest, ForecastOptions } from '@shared/risk-requests';
import { counted, formatDate } from '@shared/views/format';
import type { Context } from '../context';
import { columnNames } from '../regressors';
import { runOfKind } from '../runs';
import { loadSource, type LoadedSource } from '../source';
import { continuityOf, inOrderOf, refuseOtherScale } from './continuity';
import { estimatesOf, fitPosition, storedFit } from './fitted';
import { forecastSettings, recordForecast } from './forecast';
import { observePosition, type Position } from './holdings';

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
  const { horizon, levels, paths, seed, holdings, recipe } = run.result;
  return {
    horizon: request.horizon ?? horizon,
    levels: request.levels ?? levels,
    paths: request.paths ?? (request.horizon || request.levels ? undefined : paths),
    seed: request.seed ?? seed,
    weights: request.weights ?? (recipe.correlation && holdings.weights),
  };
}

/** For estimates that are kept while the data change. */
function keptEstimateWarnings({ assets: [fit], warnings }: Fitted, position: Position): Warning[] {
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
  return [...found, ...position.warnings];
}

async function aftermathOf(
  stored: Fitted,
  { samples, holdings }: Position,
  newReturns: number,
  { levels: [level], seed }: ForecastSettings,
  { pool, control }: Context,
): Promise<Aftermath | null> {
  const n = samples[0].returns.length;
  const [{ model, n: fittedReturns }] = stored.assets;
  if (newReturns === 0 || n - newReturns < Math.min(SETTLED_FILTER, fittedReturns)) return null;
  const windows = [{ from: 0, to: n - newReturns, until: n, estimates: estimatesOf(stored) }];
  const input = { model, samples, weights: holdings.weights, windows, level, method: 'parametric', seed } as const;
  const made = await pool.run('oneStepForecasts', input, control);
  const all = [...made.times.keys()];
  const violations = all.filter((index) => isViolation(made, index));
  const shown = [...new Set([...violations.slice(-LATEST_SHOWN), ...all.slice(-LATEST_SHOWN)])].sort((a, b) => a - b);
  const latest = detailsBy((name) => shown.map((index) => made[name][index]));
  return { forecasts: all.length, violations: violations.length, latest };
}

export async function applyRun(request: ApplyRequest, context: Context): Promise<ForecastRun> {
  const { id, refit } = request;
  const run = runOfKind(id, ['fit', 'correlation', 'forecast'], context);
  const [recipe, stored, options] = [recipeOf(run), storedFit(run), inheritedOptions(request, run)];
  if (!refit && stored.status !== 'converged') {
    throw new Refusal(
      `Run ${id} did not converge, so it has no estimates to forecast with. Refit it, or choose another run.`,
      'refit',
    );
  }
  const source = newerSource(request, context);
  const loaded = await loadSource(source, columnNames(recipe.model), context);
  if (!refit) refuseOtherScale(run, loaded.data);
  const position = observePosition({ ...loaded, data: inOrderOf(run, loaded.data) }, recipe, options.weights);
  const settings = forecastSettings(options, position, recipe);

  const isOwnData = source.type === 'run' && source.id === id;
  const { newReturns, warnings: doubts } = isOwnData
    ? { newReturns: 0, warnings: run.result.warnings.filter(({ code }) => code === 'different-data') }
    : continuityOf(run, position.data);
  const isComparable = newReturns !== null && doubts.length === 0 && stored.status === 'converged';
  const aftermath = isComparable ? await aftermathOf(stored, position, newReturns, settings, context) : null;
  const fitted = refit ? await fitPosition(position, recipe, context) : stored;
  const isFittedHere =
    refit || (isOwnData && fitted.assets[0].n === run.result.n && fitted.assets[0].data.to === run.result.data.to);
  const warnings = [...doubts, ...(isFittedHere ? fitted.warnings : keptEstimateWarnings(fitted, position))];
  const basis = { id, refitted: refit, newReturns, aftermath };
  return recordForecast({ ...request, source }, { position, recipe, settings, fitted, basis, warnings }, context);
}
