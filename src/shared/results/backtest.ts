import type { BacktestSettings, OwnFigures, Recipe } from '../risk/requests';
import type { DataDescription, Holdings, TestResult, Warning } from './common';
import type { FitStatus } from './fit';

/** Basel's zones: green while this many violations or fewer have a probability below 95%, red from 99.99%. */
export interface TrafficLight {
  forecasts: number;
  violations: number;
  cumulativeProbability: number;
  zone: 'green' | 'yellow' | 'red';
  /** Added to the capital multiplier of 3; defined only for 250 days at 1%. */
  plusFactor: number | null;
}

/**
 * Forecasts of the sum of the returns over the horizon, in their units, each made with only the returns before it. Of the
 * user's own value at risk there is no mean, volatility or shortfall, and those lists are empty.
 */
export interface BacktestDetails {
  /** The place of each forecast's first return among the run's n observations, from 0. */
  times: number[];
  returns: number[];
  mean: number[];
  volatility: number[];
  /** Positive losses: a violation is a return below −valueAtRisk. */
  valueAtRisk: number[];
  expectedShortfall: number[];
}

/** Estimates at the refits that begin at `times`, thinned if there are many. A blend's member may come and go. */
export interface EstimatePaths {
  times: number[];
  paths: { series: string | null; name: string; values: (number | null)[] }[];
}

/** At the first level. The runs of release 1 have nothing more. */
export interface StoredBacktestDetails extends BacktestDetails {
  otherLevels?: Pick<BacktestDetails, 'valueAtRisk' | 'expectedShortfall'>[];
  estimates?: EstimatePaths;
}

export function isViolation({ returns, valueAtRisk }: BacktestDetails, index: number): boolean {
  return returns[index] < -valueAtRisk[index];
}

/** A record of forecasts, made a column at a time. */
export function detailsBy(column: (name: keyof BacktestDetails) => number[]): BacktestDetails {
  return {
    times: column('times'),
    returns: column('returns'),
    mean: column('mean'),
    volatility: column('volatility'),
    valueAtRisk: column('valueAtRisk'),
    expectedShortfall: column('expectedShortfall'),
  };
}

export interface BacktestScores {
  forecasts: number;
  violations: number;
  expectedViolations: number;
  kupiec: TestResult;
  /** Conditional coverage: Kupiec's test and that of independence together. */
  christoffersen: TestResult;
  independence: TestResult;
  dynamicQuantile: TestResult;
  shortfall: TestResult;
  /** Over the last 250 forecasts, as Basel has it, and over all. */
  trafficLight: { latest: TrafficLight; whole: TrafficLight };
  /** Means over the violations; null without any. */
  meanViolationLoss: number | null;
  meanViolationShortfall: number | null;
  /** Mean losses; lower is better. */
  qlike: number | null;
  quantileLoss: number;
}

export interface FailedRefit {
  /** The first observation that it would have forecast, from 1, and its date. */
  observation: number;
  date: string | null;
  reason: string;
  /** Whether the last good estimates stood in. Before the first good refit there are none, and so no forecasts. */
  carriedOver: boolean;
}

/** One parameter over the good refits. DCC's have no series. */
export interface ParameterRange {
  series: string | null;
  name: string;
  first: number;
  lowest: number;
  highest: number;
  last: number;
}

export interface RefitSummary {
  total: number;
  atBound: number;
  nonInvertible: number;
  stabilised?: number;
  /** Whether the estimator can't tell some of the model's parameters apart. */
  unidentified: boolean;
  failed: FailedRefit[];
  parameters: ParameterRange[];
}

export type LevelScores = BacktestScores & { level: number };

/** The document that `backtest` prints. Its own scores are those of `level`. What is optional, release 1 lacks. */
export interface BacktestResult extends BacktestScores, Omit<BacktestSettings, 'otherLevels' | 'horizon'> {
  id: number;
  kind: 'backtest';
  status: FitStatus;
  data: DataDescription;
  n: number;
  holdings: Holdings;
  horizon?: number;
  /** The scores at every level. */
  levels?: LevelScores[];
  /** Null for the user's own figures. `factor` took those to fractions, or to the units of the returns. */
  recipe: Recipe | null;
  ownFigures?: Required<OwnFigures> & { factor: number };
  /** How many forecasts rested on the guard, or would have, and how many had an absurd volatility. */
  breakdowns?: { carried: number; absurd: number };
  refits: RefitSummary;
  /** Periods after the first window that have no forecast. */
  skipped: number;
  warnings: Warning[];
}

export interface LossComparison {
  label: string;
  /** The mean loss of each run. */
  means: [number, number];
  /** Diebold-Mariano; a negative statistic favours the first. */
  test: TestResult;
}

/** Two backtests, over the periods that both forecast. */
export interface BacktestComparison {
  runs: [{ id: number; name: string }, { id: number; name: string }];
  forecasts: number;
  /** Null where one is of the user's own figures, which have no variance. */
  qlike: LossComparison | null;
  /** Null when the two have different levels. */
  quantileLoss: LossComparison | null;
  warnings: Warning[];
}

export const LOSSES = ['qlike', 'quantile'] as const;
export type Loss = (typeof LOSSES)[number];

/** A model is in the confidence set unless its p-value is below this. */
export const CONFIDENCE_SET_SIZE = 0.1;

export interface Membership {
  /** Hansen, Lunde and Nason's: the size at which the model leaves the set. */
  pValue: number;
  inConfidenceSet: boolean;
}

/** The document that `mcs` prints: backtests over the periods that all forecast, the best first. */
export interface ConfidenceSet {
  loss: Loss;
  forecasts: number;
  models: (Membership & { id: number; title: string; meanLoss: number; qlike: number | null })[];
  warnings: Warning[];
}
