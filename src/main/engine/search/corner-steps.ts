import { cholesky, choleskySolve, dot, replaced, unitVector, type Matrix, type Vector } from '../numerics/matrices';
import { roundedSign } from '../numerics/rounding';

const HALVINGS = 40;
/** A step across more than about this many corners doesn't feel them. */
const MOST_CROSSED = 25;

/** A term weight·|residual| of the likelihood, rounded over `width`. */
export interface Corner {
  residual: number;
  weight: number;
  width: number;
}

/**
 * A Newton step knows nothing of the corners of |e|, and would jump to and fro across one that holds the peak. This
 * finds where the quadratic plus the corners peaks along the first coordinate, the mean, and adds just the curvature
 * that makes the step land there.
 */
export function withCorners(
  hessian: Matrix,
  gradient: Vector,
  n: number,
  cornersWithin: (width: number) => Corner[],
): Matrix {
  const factor = cholesky(hessian);
  if (!factor) return hessian;
  const response = choleskySolve(factor, unitVector(hessian.length, 0));
  const [variance, newton] = [response[0], dot(response, gradient)];
  // About 0.4·n residuals lie in each unit near 0.
  if (newton === 0 || 0.4 * n * Math.abs(newton) > MOST_CROSSED) return hessian;
  // The step is at most four of Newton's, so only the corners within that can change sides.
  const reached = cornersWithin(4 * Math.abs(newton) + 1e-5);
  if (reached.length === 0) return hessian;
  const slopeAt = (shift: number): number => {
    let slope = (newton - shift) / variance;
    for (const { residual, weight, width } of reached) {
      slope += weight * (roundedSign(residual, width) - roundedSign(residual - shift, width));
    }
    return slope;
  };
  // In multiples of the Newton step.
  let [rising, falling] = slopeAt(newton) * newton >= 0 ? [1, 4] : [0, 1];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (rising + falling) / 2;
    if (slopeAt(middle * newton) * newton > 0) rising = middle;
    else falling = middle;
  }
  return hessian.with(0, replaced(hessian[0], 0, hessian[0][0] + (1 / falling - 1) / variance));
}
