import type { BacktestSettings, Recipe } from '../risk-requests';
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

/** The forecasts of one period ahead, in the units of the returns, each made with only the returns before it. */
export interface BacktestDetails {
  /** The place of each forecast's return among the run's n observations, from 0. */
  times: number[];
  returns: number[];
  mean: number[];
  volatility: number[];
  /** Positive losses: a violation is a return below −valueAtRisk. */
  valueAtRisk: number[];
  expectedShortfall: number[];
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
  qlike: number;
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
  /** Whether the estimator can't tell some of the model's parameters apart. */
  unidentified: boolean;
  failed: FailedRefit[];
  parameters: ParameterRange[];
}

/** The document that `backtest` prints. */
export interface BacktestResult extends BacktestScores, BacktestSettings {
  id: number;
  kind: 'backtest';
  status: FitStatus;
  data: DataDescription;
  n: number;
  holdings: Holdings;
  recipe: Recipe;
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
  qlike: LossComparison;
  /** Null when the two have different levels. */
  quantileLoss: LossComparison | null;
  warnings: Warning[];
}
