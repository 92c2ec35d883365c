import type { Matrix, Vector } from '../numerics/matrices';
import type { Corners } from './likelihood';

/** A term weight·|residual| of the likelihood, rounded over `width`. */
export interface Corner {
  residual: number;
  weight: number;
  width: number;
}

/** What a search reads off the likelihood at one point. Derivatives are by the model's coordinates. */
export interface Reading {
  coordinates: Vector;
  corners: Corners;
  /** Of the standardised returns; NaN or −∞ where the model breaks down. */
  logLikelihood: number;
  /** Σ ln σ²_t */
  logVarianceSum: number;
  /** ln of the factor by which the filter multiplies an error in its start, where that can exceed 1. */
  logAmplification: number | undefined;
  /** How far the variance is below its floor, where it can be. */
  shortfall?: number;
  /** The means of e² and of z². */
  meanSquares(): { residuals: number; shocks: number };
  /** Whether every |z_t| is at least this. */
  isClearOfCorners?(width: number): boolean;
  /** Copies of the e_t, the z_t and the 1/σ_t. */
  residuals(): Float64Array;
  standardised(): Float64Array;
  inverseVolatility(): Float64Array;
  /** Copies of the derivatives of each observation's log-likelihood, a column for each coordinate. */
  scores(): Float64Array[];
  /** And of each ln σ²_t, by the variance's coordinates alone. */
  logVarianceSlopes(): Float64Array[];
  /** Of the log-likelihood plus the weights times the log amplification and the shortfall. */
  gradient(amplificationWeight: number, shortfallWeight?: number): Vector;
  /** The outer product of the scores. */
  information(): Matrix;
  /** The information's expectation given the past; null where that isn't known. */
  expectedInformation(): Matrix | null;
  /** Minus the Hessian with the sign of each residual held, so that corners add nothing; null where it isn't known. */
  hessian(): Matrix | null;
  /** Of the likelihood along the mean, which is the first coordinate: those that matter to the last Newton steps. */
  nearCorners(): Corner[];
}
