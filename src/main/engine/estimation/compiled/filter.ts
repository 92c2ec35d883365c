import type { Series, Workspace } from '../../kernels/workspace';
import type { Corner } from '../../likelihood/reading';
import type { LagCoefficients } from '../../variance/lag-form';
import type { Layout } from './layout';

/** One run of a filter, whose series are in the workspace. */
export interface Run {
  space: Workspace;
  series: Layout;
  coefficients: LagCoefficients;
  lags: number;
  /** s², and the mean of e. */
  startVariance: number;
  meanResidual: number;
  absoluteMean: number;
  rounding: number;
}

export interface Totals {
  logVarianceSum: number;
  /** Σ z² */
  squareSum: number;
  logAmplification: number | undefined;
}

/** What the compiled likelihood must know of a kind of state. λ is the `adjoint` series that each is given. */
export interface Filter {
  /** Whether the terms a and c move with the state. */
  inLogs: boolean;
  /** Writes whatever follows from the residuals alone. */
  prepare(run: Run): void;
  run(run: Run): Totals;
  /** Where 1/σ is, until the next passing work. */
  inverseVolatility(run: Run): Series;
  /** Writes `archByMean`, `leverageByMean` and `pull`, and `precision` if `run` didn't. */
  findMeanSlopes(run: Run): void;
  /** The first and second derivatives by the mean of a presample state that follows from s². */
  startByMean(run: Run): { slope: number; bend: number };
  /** Writes `own`. */
  findOwnBends(run: Run, adjoint: Series): void;
  /** What the terms a and c add directly to the second derivative by the mean. */
  meanBend(run: Run, adjoint: Series): number;
  nearCorners(run: Run, adjoint: Series): Corner[];
}
