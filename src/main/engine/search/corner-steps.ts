import type { Corner } from '../likelihood/reading';
import { cholesky, choleskySolve, dot, replaced, unitVector, type Matrix, type Vector } from '../numerics/matrices';
import { roundedSign } from '../numerics/rounding';

const HALVINGS = 40;

/**
 * A Newton step knows nothing of the corners of |e|, and would jump to and fro across one that holds the peak. This
 * finds where the quadratic plus the corners peaks along the first coordinate, the mean, and adds just the curvature
 * that makes the step land there.
 */
export function withCorners(hessian: Matrix, gradient: Vector, corners: Corner[]): Matrix {
  const factor = corners.length > 0 && cholesky(hessian);
  if (!factor) return hessian;
  const response = choleskySolve(factor, unitVector(hessian.length, 0));
  const [variance, newton] = [response[0], dot(response, gradient)];
  const farthest = Math.max(...corners.map(({ residual }) => Math.abs(residual)));
  if (newton === 0 || Math.abs(newton) > 2 * farthest) return hessian;
  // The step is at most four of Newton's, so only the corners within that can change sides.
  const reached = corners.filter(({ residual, width }) => Math.abs(residual) < 4 * Math.abs(newton) + width);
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
