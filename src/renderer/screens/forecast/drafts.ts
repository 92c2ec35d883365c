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
  type HoldingsOptions,
} from '@shared/risk/requests';
import { formatConfidence } from '@shared/views/forecast/risk-wording';
import { formatCount } from '@shared/views/text/format';
import { parseNumber } from '../../model-form/numbers';
import { holdingsDraft, readHoldings, type HoldingsDraft } from './holdings-draft';

export interface ForecastDraft {
  /** None for the run's own data. */
  datasetIds: number[];
  refit: boolean;
  horizon: string;
  /** As confidences in percent, such as "99, 95". */
  levels: string;
  paths: string;
  seed: string;
  holdings: HoldingsDraft;
}

export interface BacktestDraft extends Pick<BacktestSettings, 'windowKind' | 'method' | 'independentRefits'> {
  window: string;
  refitEvery: string;
  horizon: string;
  levels: string;
  seed: string;
  holdings: HoldingsDraft;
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

function holdingsOf(run: Subject): HoldingsDraft {
  return holdingsDraft(run?.data.series.length ?? 0, run && 'holdings' in run.result ? run.result.holdings : undefined);
}

export function forecastDraft(run: Subject): ForecastDraft {
  const { horizon, levels, seed } = run?.kind === 'forecast' ? run.result : FORECAST_DEFAULTS;
  const typed = { horizon: String(horizon), levels: levels.map(confidenceText).join(', '), seed: String(seed) };
  return { datasetIds: [], refit: false, ...typed, paths: '', holdings: holdingsOf(run) };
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
  return { ...typed, ...own, windowKind, method, independentRefits, holdings: holdingsOf(run) };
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

  holdings(draft: HoldingsDraft): HoldingsOptions {
    const found = readHoldings(draft);
    if (typeof found !== 'string') return found;
    this.problems.holdings = found;
    return {};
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
    ...read.holdings(draft.holdings),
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
): Reading<BacktestSettings & HoldingsOptions & Pick<BacktestRequest, 'ownFigures'>> {
  const read = new FieldReader();
  const { windowKind, method, independentRefits, column, lag } = draft;
  const [level, ...otherLevels] = read.levels('level', draft.levels, isOwn ? 1 : MAX_LEVELS);
  return read.finish({
    ...readRolling(draft, read),
    ...{ windowKind, method, independentRefits, level, otherLevels },
    seed: read.whole('seed', draft.seed, 0, MAX_SEED),
    ...(isOwn ? { ownFigures: { columns: [{ column, lag }] } } : read.holdings(draft.holdings)),
  });
}

export function readRankDraft(draft: RankDraft): Reading<RollingSettings & { level: number }> {
  const read = new FieldReader();
  const { length } = draft.rivals;
  if (length < 2 || length > MAX_RIVALS) read.problems.rivals = `Tick from 2 to ${MAX_RIVALS} models.`;
  return read.finish({ ...readRolling(draft, read), level: read.levels('level', draft.levels, 1)[0] });
}
