// The two forms as typed, and their reading into requests.
import { MAX_SEED } from '@shared/models/estimators';
import type { ModelRun } from '@shared/models/recipe';
import {
  backtestSettingsSchema,
  FORECAST_DEFAULTS,
  LEVEL_LIMITS,
  MAX_HORIZON,
  MAX_LEVELS,
} from '@shared/risk-requests';
import { PATH_LIMITS, WINDOW_LIMITS, type BacktestSettings, type ForecastOptions } from '@shared/risk-requests';
import { formatCount } from '@shared/views/format';
import { formatConfidence } from '@shared/views/risk-wording';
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
  level: string;
  seed: string;
  weights: string[];
}

export interface Reading<Settings> {
  /** Null while there is a problem. */
  settings: Settings | null;
  /** By the request's field. */
  problems: Partial<Record<string, string>>;
}

const confidenceText = (level: number): string => formatConfidence(level).replace('%', '');

/** Blank weights are equal ones. */
function weightsOf(run: ModelRun | null): string[] {
  const series = run?.data.series ?? [];
  if (!run || series.length < 2) return [];
  return 'holdings' in run.result ? run.result.holdings.weights.map(String) : series.map(() => '');
}

export function forecastDraft(run: ModelRun | null): ForecastDraft {
  const { horizon, levels, seed } = run?.kind === 'forecast' ? run.result : FORECAST_DEFAULTS;
  const typed = { horizon: String(horizon), levels: levels.map(confidenceText).join(', '), seed: String(seed) };
  return { datasetIds: [], refit: false, ...typed, paths: '', weights: weightsOf(run) };
}

export function backtestDraft(run: ModelRun | null): BacktestDraft {
  const defaults = backtestSettingsSchema.parse({});
  // Half of a short sample, in hundreds, leaves something to forecast.
  const half = Math.max(WINDOW_LIMITS.least, 100 * Math.round((run?.result.n ?? Infinity) / 200));
  const settings = run?.kind === 'backtest' ? run.result : { ...defaults, window: Math.min(defaults.window, half) };
  const { window, windowKind, refitEvery, level, method, independentRefits, seed } = settings;
  const typed = {
    window: String(window),
    refitEvery: String(refitEvery),
    level: confidenceText(level),
    seed: String(seed),
  };
  return { ...typed, windowKind, method, independentRefits, weights: weightsOf(run) };
}

/** Reads fields, and gathers their problems. */
class FieldReader {
  private readonly problems: Record<string, string> = {};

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

export function readBacktestDraft(draft: BacktestDraft): Reading<BacktestSettings & { weights?: number[] }> {
  const read = new FieldReader();
  return read.finish({
    ...draft,
    window: read.whole('window', draft.window, WINDOW_LIMITS.least, WINDOW_LIMITS.most),
    refitEvery: read.whole('refitEvery', draft.refitEvery, 1, WINDOW_LIMITS.most),
    level: read.levels('level', draft.level, 1)[0],
    seed: read.whole('seed', draft.seed, 0, MAX_SEED),
    weights: read.weights(draft.weights),
  });
}
