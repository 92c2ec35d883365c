import type { Finding, Frequency, ReturnUnit } from '../import';

export type WarningCode =
  | 'not-converged'
  | 'at-bound'
  | 'non-stationary'
  | 'non-invertible'
  | 'stabilised'
  | 'unstable'
  | 'filter-breakdown'
  | 'implausible-risk'
  | 'not-identified'
  | 'sparse-regressor'
  | 'missed-peaks'
  | 'no-standard-errors'
  | 'no-arch-effect'
  | 'zero-returns'
  | 'outlier'
  | 'short-sample'
  | 'infinite-moment'
  | 'looks-like-prices'
  | 'look-ahead'
  | 'assumed-regressor'
  | 'thin-tail'
  | 'poor-filter'
  | 'simulation-noise'
  | 'failed-refits'
  | 'missing-forecasts'
  | 'different-data'
  | 'not-updated'
  | 'undefined-statistic'
  | 'asynchronous'
  | 'large-weights'
  | 'assumed-unit'
  | 'data-quality';

export interface Warning {
  code: WarningCode;
  message: string;
}

/** A hypothesis test. Where it can't be computed, its numbers are null and `meaning` says why. */
export interface TestResult {
  /** Such as `ljung-box`. */
  test: string;
  /** Such as "Ljung-Box on z". */
  label: string;
  lags: number | null;
  degreesOfFreedom: number | null;
  statistic: number | null;
  pValue: number | null;
  /** At the 5% level: `concern` where the outcome is one that the analyst should act on. */
  verdict: 'fine' | 'concern' | 'neutral';
  /** What the outcome means, in a plain sentence. */
  meaning: string;
}

/** The data that a run used. */
export interface DataDescription {
  sources: string[];
  series: string;
  from: string | null;
  to: string | null;
  unit: ReturnUnit;
  frequency: Frequency;
  findings: Finding[];
  notes: string[];
}

/** Values at lags 1, 2, …; white noise stays within ±band 95% of the time. */
export interface Correlogram {
  acf: number[];
  pacf: number[];
  band: number;
}

export interface Curve {
  x: number[];
  y: number[];
}

/** The series, and the weight of each in the portfolio. A series alone has the weight 1 by default. */
export interface Holdings {
  names: string[];
  weights: number[];
  /** In money, negative when short. The weights are then these over their gross value. */
  positions?: number[];
  /** With positions in log returns that were read as they stand: the unit that those were taken to be in. */
  logUnit?: 'fraction' | 'percent';
}
