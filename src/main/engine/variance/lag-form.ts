import type { Matrix, Vector } from '../numerics/matrices';

/**
 * Of v = omega + Σ arch_i a(t−i) + Σ leverage_i c(t−i) + Σ garch_j v(t−j). Where v is σ², a is e² and c is e² [e < 0].
 * Where v is ln σ², a is |z| − m and c is z.
 */
export interface LagCoefficients {
  omega: number;
  arch: Vector;
  /** Empty in a symmetric model. */
  leverage: Vector;
  garch: Vector;
  /** The presample v; null for the one that follows from s². */
  start: number | null;
}

/** How a family's parameters give those coefficients. */
export interface LagForm {
  state: 'variance' | 'log-variance';
  size: number;
  /** Of shocks or of the state, whichever has more. */
  lags: number;
  coefficients(x: Vector): LagCoefficients;
  /** The derivatives of the coefficients by one parameter. */
  slopes(x: Vector, index: number): LagCoefficients;
  /** The second derivatives, by the parameters, of the coefficients' sum under these weights. A linear form has none. */
  bends?(weights: LagCoefficients): Matrix;
}
