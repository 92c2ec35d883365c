import type { DataDescription, TestResult, Warning } from './common';
import type { FitDetails, FitResult, FitStatus, ParameterEstimate } from './fit';

export const CORRELATION_MODELS = ['ccc', 'dcc'] as const;
export type CorrelationModel = (typeof CORRELATION_MODELS)[number];

/** Q_t = (1 − a − b) M + a z z'(t−1) + b Q(t−1), from Q_1 = M; the correlation is Q_t scaled to a unit diagonal. */
export interface Dcc {
  a: number;
  b: number;
  /** Their errors take the assets' own estimates, and M, as known. */
  parameters: Record<'a' | 'b', ParameterEstimate>;
  /** What it adds to the Gaussian log-likelihood of a constant correlation. */
  gain: number;
  /** The correlation at the last observation. */
  latest: number[][];
}

/** What the engine finds from the assets' standardised residuals. */
export interface CorrelationEstimation {
  status: FitStatus;
  /** M scaled to a unit diagonal. */
  correlation: number[][];
  /** Valid where the correlation is constant; 0 on the diagonal. */
  correlationErrors: number[][];
  /** M = Z'Z/n */
  secondMoments: number[][];
  dcc: Dcc | null;
  /** The test of constant correlation. */
  diagnostics: TestResult[];
  warnings: Warning[];
}

/** The document that `fit --correlation` prints. Its warnings include those of its assets. */
export interface CorrelationResult extends CorrelationEstimation {
  id: number;
  kind: 'correlation';
  correlationModel: CorrelationModel;
  data: DataDescription;
  n: number;
  assets: Omit<FitResult, 'id' | 'kind'>[];
}

export interface CorrelationDetails {
  assets: FitDetails[];
}

/** The correlation of two assets' shocks at each observation. */
export interface CorrelationPath {
  names: [string, string];
  fitted: number[];
  /** Over the `window` observations up to each one; it starts `window − 1` observations later. */
  rolling: number[];
  window: number;
}

/** For one period, in the units of the returns. */
export interface PortfolioVolatility {
  weights: number[];
  volatility: number[];
  /** What it would be if the assets moved as one: Σ |weight|·σ. */
  undiversified: number[];
  /** Each asset's share of the variance at the last observation. */
  latestShares: number[];
}
