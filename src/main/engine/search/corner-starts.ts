import { FINE_ROUNDING, type Problem } from '../likelihood/problem';
import type { Summit } from '../numerics/climb';
import { plus, replaced, unitVector, type Vector } from '../numerics/matrices';
import { quadraticStep, touches } from '../numerics/quadratic-program';

/** How many corners are tried, within how many standard errors of the mean, and from how many a climb starts. */
const MOST_CORNERS = 80;
const SPAN = 2;
/** The span where the corners are no cusps, and the filter is well inside invertibility, so that the teeth are low. */
const SHORT_SPAN = 0.7;
const STARTS = 4;

/** The least power of |e| or |z| in the likelihood: 2 is smooth, 1 a corner, and less a cusp. */
export function cornerPower({ model, restriction }: Problem, x: Vector): number {
  const coordinates = restriction.expand(x);
  return Math.min(model.shocksAt(coordinates).cornerPower, model.cornerPower(coordinates));
}

/**
 * Each residual's zero puts a corner in the likelihood, and sharp ones make it a saw in the mean, with a peak on every
 * tooth. These starts are the highest of the nearby teeth, with the other parameters following the mean.
 */
export function cornerStarts(problem: Problem, { x }: Summit): Vector[] {
  const { model, restriction } = problem;
  if (model.parameters[restriction.free[0]]?.name !== 'mean') return [];
  const objective = problem.objective(problem.inferenceCorners(restriction.expand(x)));
  objective.value(x);
  const information = objective.information().map((row, i) => replaced(row, i, row[i] + 1));
  const pinned = restriction.constraints
    .filter((constraint) => touches(x, constraint))
    .flatMap(({ row, limit }) => [
      { row, limit },
      { row: row.map((entry) => -entry), limit: -limit },
    ]);
  const ridge = quadraticStep(x, unitVector(x.length, 0), information, pinned)?.step;
  if (!ridge) return [];
  const residuals = problem.at(x).residuals();
  const [slopes] = problem.at(x).columns('residualSlopes');
  const span = cornerPower(problem, x) >= 1 && (problem.at(x).logAmplification ?? -Infinity) < -5 ? SHORT_SPAN : SPAN;
  const shifts = [...new Set(residuals.map((residual, t) => -residual / slopes[t]))]
    .filter((shift) => Math.abs(shift) < span * Math.sqrt(ridge[0]) && Math.abs(shift) > 2 * FINE_ROUNDING)
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .slice(0, MOST_CORNERS);
  const exact = problem.objective();
  return shifts
    .map((shift) => plus(x, shift / ridge[0], ridge))
    .map((point) => ({ point, value: exact.value(point) }))
    .sort((a, b) => b.value - a.value || 0)
    .slice(0, STARTS)
    .map(({ point }) => restriction.expand(point));
}
