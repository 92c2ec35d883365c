import type { Vector } from '../numerics/matrices';
import type { NamedConstraint, Parameter } from '../parameter';
import type { Term } from '../symbolic/term';
import type { Past } from '../variance/family';

/** The conditional mean of standardised returns. */
export interface MeanModel {
  parameters: Parameter[];
  constraints: NamedConstraint[];
  /** Whether its polynomials are inside their regions, given that the bounds and constraints hold. */
  admits(coordinates: Vector): boolean;
  /** The first is the natural one. */
  starts(): Vector[];
  /** What, beside its orders, decides its equation. */
  form: string;
  /** One step. `added` is what the regressors and any in-mean term add. */
  equation(x: Term[], now: { returned: Term; residual: Term; added: Term }, remember: Past['remember']): Term;
  /** The coefficients c of the polynomials 1 − Σ c_l L^l. */
  polynomials(coordinates: Vector): { ar: Vector; ma: Vector };
}
