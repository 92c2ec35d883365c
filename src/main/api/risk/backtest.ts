import { backtestTitle } from '@shared/models/recipe';
import type { BacktestRun } from '@shared/records';
import type { BacktestResult } from '@shared/results/backtest';
import {
  backtestSettingsSchema,
  recipeSchema,
  type BacktestRequest,
  type BacktestSettings,
} from '@shared/risk/requests';
import type { Context } from '../context';
import { timingWarnings } from '../fits/correlation';
import { recordRun } from '../runs/record-run';
import { backtestWarnings, distrustOf } from './backtest-warnings';
import { loadFor, observePosition, type Position } from './holdings';
import { ownTrack } from './own-figures';
import { levelsIn, trackOf, type Track } from './trial';

type Findings = Omit<BacktestResult, 'id' | 'kind'>;

export async function scored(
  position: Position,
  subject: Pick<BacktestResult, 'recipe' | 'ownFigures'>,
  settings: BacktestSettings,
  { byLevel, breakdowns, refits, skipped }: Track,
  { pool, control }: Context,
): Promise<Findings> {
  const { window, windowKind, refitEvery, method, independentRefits, seed, horizon } = settings;
  const levels = await Promise.all(
    levelsIn(settings).map(async (level, l) => ({
      level,
      ...(await pool.run('scoreBacktest', [byLevel[l], level, seed, horizon], control)),
    })),
  );
  const found = {
    data: position.description,
    n: position.samples[0].returns.length,
    ...{ window, windowKind, refitEvery, method, independentRefits, seed, horizon },
    ...levels[0],
    levels,
    skipped,
    breakdowns,
    refits,
    holdings: position.holdings,
    ...subject,
  };
  return {
    status: distrustOf(found) ? 'not-converged' : 'converged',
    ...found,
    warnings: backtestWarnings(found, byLevel, position),
  };
}

interface Subject extends Pick<BacktestResult, 'recipe' | 'ownFigures'> {
  position: Position;
  track: Track;
}

async function modelSubject(request: BacktestRequest, settings: BacktestSettings, context: Context): Promise<Subject> {
  const recipe = recipeSchema.parse(request);
  const position = observePosition(await loadFor(request.source, [recipe.model], context), recipe, request);
  return { recipe, position, track: await trackOf(position, recipe, settings, context) };
}

export async function backtest(request: BacktestRequest, context: Context): Promise<BacktestRun> {
  const settings = backtestSettingsSchema.parse(request);
  context.store.open();
  const { position, track, ...subject }: Subject = request.ownFigures
    ? { recipe: null, ...(await ownTrack(request.source, request.ownFigures, settings, context)) }
    : await modelSubject(request, settings, context);
  const result = await scored(position, subject, settings, track, context);
  result.warnings.unshift(...(await timingWarnings(position, context)));
  const [first, ...others] = track.byLevel;
  const otherLevels = others.map(({ valueAtRisk, expectedShortfall }) => ({ valueAtRisk, expectedShortfall }));
  const findings = {
    name: `Backtest: ${backtestTitle(result)}`,
    status: result.status,
    warningCount: result.warnings.length,
    seed: String(settings.seed),
    result,
    details: { ...first, otherLevels, estimates: track.estimates },
  };
  return recordRun('backtest', request, position, findings, context);
}
