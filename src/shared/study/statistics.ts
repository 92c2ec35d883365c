import type { Curve } from '../results/common';
import type { Criterion } from './measures';
import type { CellKey } from './plan';
import type { Reason } from './rows';
import type { StudyEstimator } from './schema';

export const QUANTILE_LEVELS = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];

/** The statistics that have a Monte Carlo error. Each is null where it doesn't exist. */
export interface Measures {
  mean: number | null;
  bias: number | null;
  sd: number | null;
  rmse: number | null;
  /** The mean absolute error about the true value. */
  mad: number | null;
  skewness: number | null;
  /** 3 for a normal. */
  kurtosis: number | null;
  /** The share of the `tested` whose interval holds the true value. */
  coverage: number | null;
  /** The share of the `tested` that reject the null value. */
  rejectionRate: number | null;
  shareAtBound: number | null;
  shareAtLeastOne: number | null;
}

/** A share, and its Monte Carlo standard error. */
export interface Rate {
  rate: number | null;
  error: number | null;
}

/** At 1, 5 and 10%, and at the study's own level. */
export type RejectionRates = ({ level: number } & Rate)[];

export const rateAt = (tested: { rejectionRates?: RejectionRates } | undefined, level: number): Rate | undefined =>
  tested?.rejectionRates?.find((each) => each.level === level);

/** Of one test, over the replications that its cell uses. */
export interface TestStatistics {
  /** As in `PlannedTest`. */
  holds: boolean | null;
  /** How many of them have a p-value. */
  tested: number;
  rejectionRates: RejectionRates;
}

/** How often each criterion chose a fit's model, among the `compared` replications: those in which any converged. */
export type ChoiceStatistics = Record<Criterion, Rate> & { isTruth: boolean; compared: number };

/** Of one quantity, over the replications that its cell uses. */
export interface QuantityStatistics extends Measures {
  truth: number | null;
  nullValue: number | null;
  /** How many of them have a standard error. */
  tested: number;
  /** Of the null value. Older runs have only `rejectionRate`. */
  rejectionRates?: RejectionRates;
  /** How many estimates are infinite, if any are. */
  infinite?: number;
  /** At `QUANTILE_LEVELS`. */
  quantiles: (number | null)[];
  jarqueBera: number | null;
  jarqueBeraPValue: number | null;
  /** Monte Carlo standard errors. */
  errors: Measures & { quantiles: (number | null)[] };
}

export type ReasonCounts = Partial<Record<Reason, number>>;

export interface CellSummary {
  used: number;
  /** With `used`, these add up to the replications that were run. */
  excluded: ReasonCounts;
  /** The faults of replications that are used all the same. One may have several. */
  flagged: ReasonCounts;
  /** Of the replications that took one start, how many were searched in full too, and how many had missed a peak. */
  audit?: { checked: number; missed: number };
  statistics: Record<string, QuantityStatistics>;
  tests?: Record<string, TestStatistics>;
  chosen?: ChoiceStatistics;
}

export interface StudyCell extends CellKey, CellSummary {
  estimator: StudyEstimator;
  /** The fit's. */
  label: string;
}

/** A replication to look into. */
export interface Extreme {
  /** Counted from 1. */
  replication: number;
  estimate: number | null;
  excluded: Reason | null;
  faults: Reason[];
}

export interface EstimatesHistogram extends CellKey {
  quantity: string;
  /** Densities; `beyond` counts the estimates too far out to draw. */
  histogram: { bars: Curve; normal: Curve; beyond: number };
}

/** The sampling distribution of one quantity in one cell. */
export interface SamplingDistribution extends EstimatesHistogram {
  /** x: normal quantiles; y: the estimates, thinned in the middle; and the replication behind each. */
  quantiles: Curve & { replications: number[] };
  /** The share of tests that reject at each nominal level: of the true value, and of the null value. */
  rejections: { levels: number[]; ofTruth: number[] | null; ofNull: number[] | null };
  /** Those furthest from the median, and some that were excluded. */
  extremes: Extreme[];
}
