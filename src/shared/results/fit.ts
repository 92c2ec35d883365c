import { parameterNames } from '../models/describe';
import type { EstimatorName, Stable, WhittleRegion } from '../models/estimators';
import type { ErrorKind, ModelSpec } from '../models/spec';
import type { Correlogram, Curve, DataDescription, TestResult, Warning } from './common';
import type { Outlook } from './outlook';

export type FitStatus = 'converged' | 'not-converged';

export interface ParameterEstimate {
  /** `derived` ones follow from the others, such as `omegaUncentred`. One `at-bound` has no standard error. */
  role: 'estimated' | 'at-bound' | 'fixed' | 'derived';
  estimate: number;
  se: number | null;
  /** The value that z and pValue test against: 0, but 1 for `skew` and 2 for `power` and a GED's `shape`; null for a t's. */
  nullValue: number | null;
  z: number | null;
  pValue: number | null;
  /** The 95% confidence interval. */
  lower: number | null;
  upper: number | null;
  /** The regressor that it multiplies. */
  regressor?: string;
}

/** Totals, not divided by n; lower is better. */
export interface Criteria {
  aic: number;
  bic: number;
  hq: number;
}

/** A stationarity, invertibility or moment condition, at the estimates. */
export interface Condition {
  name: string;
  label: string;
  /** The quantity compared, such as "persistence < 1". */
  rule: string;
  /** Null where the quantity is infinite, or the rule has none. */
  value: number | null;
  holds: boolean;
}

/** Inverse roots of a lag polynomial; all lie inside the unit circle when it is stationary or invertible. */
export interface Roots {
  polynomial: 'ar' | 'ma' | 'variance-ar' | 'variance-ma';
  roots: { real: number; imaginary: number; modulus: number }[];
}

export type Instability = 'edge' | 'negative-arch';

export interface Regularisation {
  /** Why a fit by maximum likelihood gave way; null where the regularised estimator was asked for. */
  reason: Instability | null;
  /** The likelihood's highest peak, and the errors that were asked of it. */
  plain: { status: FitStatus; logLikelihood: number; values: Record<string, number>; standardErrors: ErrorKind };
}

/** What the engine finds. */
export interface Estimation {
  status: FitStatus;
  model: ModelSpec;
  /** The one that gave these estimates, which for a stabilised fit is `regularised`. */
  estimator: EstimatorName;
  /** Missing from the runs of release 1, which were never stabilised. */
  stable?: Stable;
  standardErrors: ErrorKind | 'bootstrap' | 'posterior' | 'newey-west';
  n: number;
  /** At the estimates, which only a likelihood fit makes its maximum. */
  logLikelihood: number;
  /** Of the returns alone, where `logLikelihood` is joint with a realised measure. */
  returnsLogLikelihood?: number;
  /** How many parameters were estimated. */
  parameterCount: number;
  /** A stabilised fit's are of the highest peak, so that they compare with those of other fits by likelihood. */
  criteria: Criteria;
  parameters: Record<string, ParameterEstimate>;
  /** Of the parameters that have a standard error. */
  covariance: { names: string[]; matrix: number[][] } | null;
  /** The sum of the recursion's mean weights on its own past; at first order, the share of a shock left a period later. */
  persistence: number | null;
  /** In periods, at the rate of the largest root. */
  halfLife: number | null;
  /** The unconditional standard deviation of a residual, for one period, in the units of the returns; APARCH's is (E σ^power)^(1/power). */
  longRunVolatility: number | null;
  conditions: Condition[];
  roots: Roots[];
  diagnostics: TestResult[];
  warnings: Warning[];
  /** `remainingGain` is the log-likelihood that one more Newton step would add. */
  convergence: { starts: number; evaluations: number; remainingGain: number | null };
  regularisation?: Regularisation;
  whittle?: {
    /** The mean over the frequencies that the estimator minimises. */
    objective: number;
    region: WhittleRegion;
    zeroReturns: number;
    bootstrap: { seed: number; replications: number; used: number; length: number };
  };
}

/** The series behind a fit's charts, in the units of the returns and for one period. */
export interface FitDetails {
  /** σ_t. It covers the last n returns of the data: lagged regressors drop the first ones. */
  volatility: number[];
  /** z_t. */
  standardisedResiduals: number[];
  correlograms: { residuals: Correlogram; squares: Correlogram };
  /** x: quantiles of the fitted distribution; y: those of z. Thinned in the middle of a long sample. */
  quantiles: Curve;
  /** Bars of equal width centred on x, as densities, and the fitted density. */
  histogram: { bars: Curve; density: Curve };
  /** x: the last residual; y: the next σ, with earlier volatility at its sample level. */
  newsImpact: Curve;
  /** Of a Whittle fit: the periodogram of ln e² and the fitted density, in bands of cycles per period. */
  spectrum?: { frequency: number[]; periodogram: number[]; fitted: number[] };
}

/** The document that `fit` prints. */
export interface FitResult extends Estimation {
  id: number;
  kind: 'fit';
  data: DataDescription;
  /** Missing from earlier runs, and where the fit gives no forecast. */
  outlook?: Outlook;
}

/** The value of each of the model's own parameters. */
export function estimatedValues({
  model,
  parameters,
}: Pick<Estimation, 'model' | 'parameters'>): Record<string, number> {
  return Object.fromEntries(parameterNames(model).map((name) => [name, parameters[name].estimate]));
}
