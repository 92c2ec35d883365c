import type { ModelSpec } from '../models/spec';
import type { RiskMethod } from '../risk-requests';
import type { DataDescription, Warning } from './common';
import type { FitStatus } from './fit';

/** How several series move together. CCC has a = b = 0. */
export interface Dependence {
  secondMoments: number[][];
  a: number;
  b: number;
}

/** All that a forecast needs of a fit: the parameters of each series, in the units of its returns. */
export interface Estimates {
  parameters: Record<string, number>[];
  dependence: Dependence | null;
}

/** What is fitted, and how. */
export interface Recipe {
  model: ModelSpec;
}

/** The series, and the weight of each in the portfolio. A series alone has the weight 1. */
export interface Holdings {
  names: string[];
  weights: number[];
}

/** Losses in log returns over `horizon` periods; positive when money is lost. */
export interface RiskFigure {
  horizon: number;
  level: number;
  method: RiskMethod;
  valueAtRisk: number | null;
  expectedShortfall: number | null;
  /** The standard error that simulation leaves in the value at risk; null where nothing was drawn. */
  simulationError: number | null;
}

export const FAN_PROBABILITIES = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99] as const;

/** Simulated quantiles: `values[i][k]` is the one at `probabilities[i]`, k + 1 periods ahead. */
export interface Fan {
  probabilities: number[];
  values: number[][];
}

export interface ForecastSettings {
  horizon: number;
  levels: number[];
  paths: number;
  seed: number;
}

/** Each list has an entry for every period ahead, in the units of the returns. A null is a moment that is infinite. */
export interface Forecast extends ForecastSettings {
  /** The expected return of that period. */
  mean: number[];
  /** The expected conditional variance E σ² of that period. */
  variance: (number | null)[];
  /** The standard error that simulation leaves in it; null where it is exact. */
  varianceError: (number | null)[];
  /** Of the sum of the returns up to and including that period. */
  cumulativeMean: number[];
  cumulativeVariance: (number | null)[];
  /** Of the same sum, under the fitted distribution, at the first of the levels. */
  valueAtRisk: number[];
  expectedShortfall: (number | null)[];
  /** Every level and method, at a few horizons. */
  risk: RiskFigure[];
  /** Of the period's σ, and of the sum of the returns. */
  volatilityFan: Fan;
  returnFan: Fan;
  /** For several series: each period's expected conditional covariance matrix, and that of the sums to the horizon. */
  covariance: (number | null)[][][] | null;
  cumulativeCovariance: (number | null)[][] | null;
  /** σ over the last periods of the sample. */
  recentVolatility: number[];
  warnings: Warning[];
}

/** The stored run that a forecast or a backtest took its model from. */
export interface Basis {
  id: number;
  refitted: boolean;
  /** How many returns are later than that run's last; null where there are no dates to tell. */
  newReturns: number | null;
}

/** The document that `forecast` prints. */
export interface ForecastResult extends Forecast, Recipe {
  id: number;
  kind: 'forecast';
  status: FitStatus;
  data: DataDescription;
  n: number;
  holdings: Holdings;
  estimates: Estimates;
  /** Those of the fit, which stay with the estimates. They are among `warnings` too. */
  fitWarnings: Warning[];
  /** The periods ahead, by the data's calendar but without holidays; null unless the data are daily or weekly. */
  dates: string[] | null;
  basis: Basis | null;
}
