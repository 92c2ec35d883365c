import type { Recipe, RiskMethod } from '../risk/requests';
import type { BacktestDetails } from './backtest';
import { isBlend, type BlendEstimates, type BlendFit } from './blend';
import type { DataDescription, Holdings, Warning } from './common';
import type { DccWeights } from './correlation';
import type { FitResult, FitStatus } from './fit';

/** How several series move together. CCC has a = b = 0. */
export interface Dependence extends DccWeights {
  secondMoments: number[][];
  /** N, the mean of n n', which goes with g. */
  negativeMoments?: number[][];
  /** Of the multivariate t; without it the shocks are joined as normal ones are. */
  shape?: number;
}

/** All that a forecast needs of a fit: the parameters of each series, in the units of its returns. */
export interface Estimates {
  parameters: (Record<string, number> | BlendEstimates)[];
  dependence: Dependence | null;
}

/** In the currency of the positions, which are held untraded to the horizon. */
export interface MoneyRisk {
  valueAtRisk: number;
  expectedShortfall: number;
  /** Each holding's part of those; a hedge's is negative. */
  contributions: Record<'valueAtRisk' | 'expectedShortfall', number[]>;
}

/** In a shortfall in money, no loss counts beyond this many times the value at risk, or the gross value if that is more. */
export const MOST_LOSS_MULTIPLE = 10;

/** What today's positions would have lost in a past period: one of the run's n observations, counted from 0. */
export interface Replay {
  time: number;
  date?: string | null;
  loss: number;
  /** Of each holding. */
  losses: number[];
}

/** Losses in log returns over `horizon` periods; positive when money is lost. */
export interface RiskFigure {
  horizon: number;
  level: number;
  method: RiskMethod;
  valueAtRisk: number | null;
  expectedShortfall: number | null;
  /** In place of an expected shortfall that is infinite. */
  boundedShortfall?: number;
  /** The standard error that simulation leaves in the value at risk; null where nothing was drawn. */
  simulationError: number | null;
  /** Where there are positions. */
  money?: Pick<RiskFigure, 'valueAtRisk' | 'expectedShortfall' | 'boundedShortfall'> &
    Partial<Pick<MoneyRisk, 'contributions'>>;
}

/** A day, a week, Basel's ten days, a month, a quarter and a year of trading days. */
const LANDMARKS = [1, 5, 10, 22, 63, 252];

/** The horizons that tables show. */
export function tableHorizons(horizon: number): number[] {
  return [...LANDMARKS.filter((landmark) => landmark < horizon), horizon];
}

/** With fewer outcomes than this in the tail, its mean is mostly noise. */
export const RELIABLE_TAIL = 5;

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

/** A model of ln σ² reacts to a future shock as if it were no larger than this. */
export const SHOCK_BOUND = 10;

/** The figures with that bound, which always exist. They equal the plain ones wherever those do. */
export interface BoundedFigures {
  boundedVariance: (number | null)[];
  boundedCumulativeVariance: (number | null)[];
  boundedShortfall: number[];
  /** Null unless a portfolio's plain ones have gaps. */
  boundedCovariance: Forecast['covariance'];
  boundedCumulativeCovariance: Forecast['cumulativeCovariance'];
}

/**
 * Each list has an entry for every period ahead, in the units of the returns. A null is a moment that is infinite. The
 * runs of release 1 have no bounded figures.
 */
export interface Forecast extends ForecastSettings, Partial<BoundedFigures> {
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
  /** Where there are positions: their worst past periods. */
  replay?: Replay[];
  /** σ over the last periods of the sample. */
  recentVolatility: number[];
  /** Of the recommended blend: for each series, what each member expects of the next period's variance. */
  memberVariances?: number[][];
  warnings: Warning[];
}

/** A recipe's estimates, with all that their fit said of them. */
export interface Fitted {
  status: FitStatus;
  assets: (Omit<FitResult, 'id' | 'kind'> | BlendFit)[];
  dependence: Dependence | null;
  warnings: Warning[];
}

/** How a stored run's one-period value at risk fared on the returns that came after it. */
export interface Aftermath {
  forecasts: number;
  violations: number;
  /** The last few forecasts, and the last few violations. */
  latest: BacktestDetails;
}

/** The stored run that a forecast took its model from. */
export interface Basis {
  id: number;
  refitted: boolean;
  /** How many returns are later than that run's last; null where that can't be told. */
  newReturns: number | null;
  aftermath: Aftermath | null;
  /** How many of these data's first returns the estimates were made from. The filter is guarded on the rest. */
  vouched?: number;
}

/** The document that `forecast` and `apply` print. Its warnings include those of its fit. */
export interface ForecastResult extends Forecast {
  id: number;
  kind: 'forecast';
  status: FitStatus;
  data: DataDescription;
  n: number;
  holdings: Holdings;
  recipe: Recipe;
  fitted: Fitted;
  /** The periods ahead, by the data's calendar but without holidays; null unless the data are daily or weekly. */
  dates: string[] | null;
  basis: Basis | null;
}

/** A recipe's fits, which are all of models or all of blends. */
export function fitsOf({ assets }: Fitted): { models: Omit<FitResult, 'id' | 'kind'>[]; blends: BlendFit[] } {
  return { models: assets.filter((fit) => 'diagnostics' in fit), blends: assets.filter(isBlend<BlendFit>) };
}
