import { correlationSpecOf, type CorrelationModel, type CorrelationSpec, type DccParameter } from '../correlation/spec';
import type { DataDescription, TestResult, Warning } from './common';
import type { FitDetails, FitResult, FitStatus, ParameterEstimate } from './fit';
import type { Dependence } from './forecast';

export { CORRELATION_MODELS, type CorrelationModel } from '../correlation/spec';

/**
 * Q_t = (1 − a − b) M + a z z'(t−1) + g (n n'(t−1) − N) + b Q(t−1), where n = min(z, 0), from Q_1 = M. The correlation
 * is Q_t scaled to a unit diagonal.
 */
export interface DccWeights {
  a: number;
  b: number;
  g?: number;
}

/** What the second stage searched for. CCC has it only with Student's t, and then a = b = 0. */
export interface Dcc extends Omit<Dependence, 'secondMoments'> {
  parameters: Partial<Record<DccParameter, ParameterEstimate>>;
  /** Whether their errors allow for those of the assets' own estimates. */
  twoStageErrors?: boolean;
  /** Of the standardised residuals; a composite one is the mean over its pairs. Older runs lack it. */
  logLikelihood?: number | null;
  /** What the dynamics add to that, over a constant correlation at the same shape. */
  gain: number;
  /** The correlation at the last observation. */
  latest: number[][];
}

/** What the engine finds from the assets' standardised residuals. */
export interface CorrelationEstimation {
  status: FitStatus;
  /** M scaled to a unit diagonal. */
  correlation: number[][];
  /** 0 on the diagonal. Unless `dcc` has a log-likelihood, they take the correlation as constant. */
  correlationErrors: number[][];
  /** M = Z'Z/n */
  secondMoments: number[][];
  dcc: Dcc | null;
  /** The test of constant correlation. */
  diagnostics: TestResult[];
  warnings: Warning[];
}

/** The document that `fit --correlation` prints. Its warnings include those of its assets. */
export interface CorrelationResult extends CorrelationEstimation, Omit<CorrelationSpec, 'correlation'> {
  id: number;
  kind: 'correlation';
  correlationModel: CorrelationModel;
  data: DataDescription;
  n: number;
  assets: Omit<FitResult, 'id' | 'kind'>[];
}

export function specOfResult({ correlationModel, correlationDist, composite }: CorrelationResult): CorrelationSpec {
  return correlationSpecOf({ correlation: correlationModel, correlationDist, composite });
}

export function dependenceOf({ secondMoments, dcc }: Pick<CorrelationEstimation, 'secondMoments' | 'dcc'>): Dependence {
  const { a = 0, b = 0, g, negativeMoments, shape } = dcc ?? {};
  return { secondMoments, a, b, ...(negativeMoments && { g, negativeMoments }), ...(shape && { shape }) };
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
