// The forms as typed, and their reading into requests.
import type { ImportedData } from '@shared/import';
import { MAX_SEED } from '@shared/models/estimators';
import type { ModelRun } from '@shared/models/recipe';
import { rivalName, USUAL_RIVALS } from '@shared/models/rivals';
import type { RankingResult } from '@shared/results/ranking';
import {
  backtestSettingsSchema,
  FORECAST_DEFAULTS,
  LEVEL_LIMITS,
  MAX_BACKTEST_HORIZON,
  MAX_HORIZON,
  MAX_LEVELS,
  MAX_RIVALS,
  PATH_LIMITS,
  WINDOW_LIMITS,
  windowFor,
  type BacktestRequest,
  type BacktestSettings,
  type ForecastOptions,
} from '@shared/risk/requests';
import { formatConfidence } from '@shared/views/forecast/risk-wording';
import { formatCount } from '@shared/views/text/format';
import { parseNumber } from '../../model-form/numbers';

export interface ForecastDraft {
  /** None for the run's own data. */
  datasetIds: number[];
  refit: boolean;
  horizon: string;
  /** As confidences in percent, such as "99, 95". */
  levels: string;
  paths: string;
  seed: string;
  weights: string[];
}

export interface BacktestDraft extends Pick<BacktestSettings, 'windowKind' | 'method' | 'independentRefits'> {
  window: string;
  refitEvery: string;
  horizon: string;
  levels: string;
  seed: string;
  weights: string[];
  /** Of the user's own value at risk: the column, and how many rows before its return each figure stands. */
  column: string;
  lag: number;
}

export interface RankDraft extends Pick<BacktestDraft, 'window' | 'refitEvery' | 'horizon' | 'levels'> {
  /** Short names, or the ids of stored runs. */
  rivals: (string | number)[];
}

/** What a form is filled from: a run, or only the data. */
export type Subject = ModelRun | { kind?: undefined; data: ImportedData; result: { n: number } } | null;

export interface Reading<Settings> {
  /** Null while there is a problem. */
  settings: Settings | null;
  /** By the request's field. */
  problems: Partial<Record<string, string>>;
}

const confidenceText = (level: number): string => formatConfidence(level).replace('%', '');

/** Blank weights are equal ones. */
function weightsOf(run: Subject): string[] {
  const series = run?.data.series ?? [];
  if (!run || series.length < 2) return [];
  return 'holdings' in run.result ? run.result.holdings.weights.map(String) : series.map(() => '');
}

export function forecastDraft(run: Subject): ForecastDraft {
  const { horizon, levels, seed } = run?.kind === 'forecast' ? run.result : FORECAST_DEFAULTS;
  const typed = { horizon: String(horizon), levels: levels.map(confidenceText).join(', '), seed: String(seed) };
  return { datasetIds: [], refit: false, ...typed, paths: '', weights: weightsOf(run) };
}

export function backtestDraft(run: Subject): BacktestDraft {
  const defaults = { ...backtestSettingsSchema.parse({}), window: windowFor(run?.result.n ?? Infinity) };
  const stored = run?.kind === 'backtest' ? run.result : undefined;
  const { window, windowKind, refitEvery, horizon = 1, level, method, independentRefits, seed } = stored ?? defaults;
  const typed = {
    window: String(window),
    refitEvery: String(refitEvery),
    horizon: String(horizon),
    levels: (stored?.levels ?? [{ level }]).map((each) => confidenceText(each.level)).join(', '),
    seed: String(seed),
  };
  const [own = { column: '', lag: 0 }] = stored?.ownFigures?.columns ?? [];
  return { ...typed, ...own, windowKind, method, independentRefits, weights: weightsOf(run) };
}

export function rankDraft(n: number, ranking?: RankingResult): RankDraft {
  const { window, refitEvery, horizon, level } = ranking ?? {
    ...backtestSettingsSchema.parse({}),
    window: windowFor(n),
  };
  return {
    rivals: ranking?.models.flatMap(({ recipe }) => rivalName(recipe) ?? []) ?? [...USUAL_RIVALS],
    window: String(window),
    refitEvery: String(refitEvery),
    horizon: String(horizon),
    levels: confidenceText(level),
  };
}

/** Reads fields, and gathers their problems. */
class FieldReader {
  readonly problems: Record<string, string> = {};

  whole(field: string, text: string, least: number, most: number): number {
    const value = parseNumber(text) ?? NaN;
    if (!Number.isInteger(value) || value < least || value > most) {
      this.problems[field] = `Enter a whole number from ${least} to ${most < 1e4 ? most : formatCount(most)}.`;
    }
    return value;
  }

  levels(field: string, text: string, mostCount: number): number[] {
    const confidences = text
      .replaceAll('%', '')
      .trim()
      .split(/[\s,;]+/);
    const levels = confidences.map((each) => Number((1 - (parseNumber(each) ?? NaN) / 100).toFixed(12)));
    const { least, most } = LEVEL_LIMITS;
    if (levels.length > mostCount || !levels.every((level) => level >= least && level <= most)) {
      const count = mostCount > 1 ? `up to ${mostCount} percentages` : 'a percentage';
      this.problems[field] = `Enter ${count} from ${confidenceText(most)} to ${confidenceText(least)}.`;
    }
    return levels;
  }

  weights(typed: string[]): number[] | undefined {
    if (typed.length === 0) return undefined;
    if (typed.every((text) => text.trim() === '')) return typed.map(() => 1 / typed.length);
    const weights = typed.map((text) => parseNumber(text) ?? NaN);
    if (weights.some(Number.isNaN))
      this.problems.weights = 'Give every asset a number, such as 0.6, or leave them all blank.';
    return weights;
  }

  finish<Settings>(settings: Settings): Reading<Settings> {
    return { settings: Object.keys(this.problems).length > 0 ? null : settings, problems: this.problems };
  }
}

export function readForecastDraft(draft: ForecastDraft): Reading<ForecastOptions> {
  const read = new FieldReader();
  return read.finish({
    horizon: read.whole('horizon', draft.horizon, 1, MAX_HORIZON),
    levels: read.levels('levels', draft.levels, MAX_LEVELS),
    paths: draft.paths.trim() ? read.whole('paths', draft.paths, PATH_LIMITS.least, PATH_LIMITS.most) : undefined,
    seed: read.whole('seed', draft.seed, 0, MAX_SEED),
    weights: read.weights(draft.weights),
  });
}

type RollingSettings = Pick<BacktestSettings, 'window' | 'refitEvery' | 'horizon'>;

function readRolling(draft: Record<keyof RollingSettings, string>, read: FieldReader): RollingSettings {
  return {
    window: read.whole('window', draft.window, WINDOW_LIMITS.least, WINDOW_LIMITS.most),
    refitEvery: read.whole('refitEvery', draft.refitEvery, 1, WINDOW_LIMITS.most),
    horizon: read.whole('horizon', draft.horizon, 1, MAX_BACKTEST_HORIZON),
  };
}

/** The user's own figures are of one level. */
export function readBacktestDraft(
  draft: BacktestDraft,
  isOwn = false,
): Reading<BacktestSettings & Pick<BacktestRequest, 'weights' | 'ownFigures'>> {
  const read = new FieldReader();
  const { windowKind, method, independentRefits, column, lag } = draft;
  const [level, ...otherLevels] = read.levels('level', draft.levels, isOwn ? 1 : MAX_LEVELS);
  return read.finish({
    ...readRolling(draft, read),
    ...{ windowKind, method, independentRefits, level, otherLevels },
    seed: read.whole('seed', draft.seed, 0, MAX_SEED),
    weights: read.weights(draft.weights),
    ...(isOwn && { ownFigures: { columns: [{ column, lag }] } }),
  });
}

export function readRankDraft(draft: RankDraft): Reading<RollingSettings & { level: number }> {
  const read = new FieldReader();
  const { length } = draft.rivals;
  if (length < 2 || length > MAX_RIVALS) read.problems.rivals = `Tick from 2 to ${MAX_RIVALS} models.`;
  return read.finish({ ...readRolling(draft, read), level: read.levels('level', draft.levels, 1)[0] });
}
