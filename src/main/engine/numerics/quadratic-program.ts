import { cholesky, choleskySolve, combination, dot, nullSpace, plus, sandwich, times, zeros } from './matrices';
import type { Matrix, Vector } from './matrices';

/** row · x ≤ limit */
export interface LinearConstraint {
  row: Vector;
  limit: number;
}

export interface QuadraticStep {
  step: Vector;
  /** What the quadratic model gains by the step. */
  gain: number;
  /** The constraints that stop it. */
  active: LinearConstraint[];
}

export function touches(x: Vector, { row, limit }: LinearConstraint): boolean {
  return limit - dot(row, x) < 1e-12;
}

/** How far x can go along a direction, in multiples of it, and the constraint that it then meets. */
export function reach(
  x: Vector,
  direction: Vector,
  constraints: LinearConstraint[],
): { length: number; blocker: LinearConstraint | null } {
  let length = Infinity;
  let blocker: LinearConstraint | null = null;
  const noise = 1e-13 * Math.sqrt(dot(direction, direction));
  for (const constraint of constraints) {
    const speed = dot(constraint.row, direction);
    if (speed <= noise) continue;
    const allowed = Math.max(0, constraint.limit - dot(constraint.row, x)) / speed;
    if (allowed >= length) continue;
    length = allowed;
    blocker = constraint;
  }
  return { length, blocker };
}

/** Maximises g·d − d'Bd/2 with x + d feasible, by active sets. x is feasible; null if B isn't positive definite. */
export function quadraticStep(
  x: Vector,
  gradient: Vector,
  curvature: Matrix,
  constraints: LinearConstraint[],
  likelyActive: LinearConstraint[] = [],
): QuadraticStep | null {
  let step = zeros(x.length);
  let slope = gradient;
  const active = likelyActive.filter((constraint) => touches(x, constraint));
  for (let round = 0; round < 10 + 3 * constraints.length; round++) {
    const move = bestMove(slope, curvature, active);
    if (!move) return null;
    const { length, blocker } = reach(round ? plus(x, 1, step) : x, move, constraints);
    step = plus(step, Math.min(1, length), move);
    slope = plus(gradient, -1, times(curvature, step));
    if (blocker && length < 1) {
      active.push(blocker);
      continue;
    }
    const needless = needlessConstraint(slope, active);
    if (needless < 0) break;
    active.splice(needless, 1);
  }
  return { step, gain: (dot(gradient, step) + dot(slope, step)) / 2, active };
}

function bestMove(slope: Vector, curvature: Matrix, active: LinearConstraint[]): Vector | null {
  if (active.length === 0) {
    const factor = cholesky(curvature);
    return factor && choleskySolve(factor, slope);
  }
  const basis = freeDirections(active, slope.length);
  const factor = cholesky(sandwich(basis, curvature));
  return factor && combination(basis, choleskySolve(factor, times(basis, slope)), slope.length);
}

/** A basis of the moves that keep the constraints as they are. */
export function freeDirections(active: LinearConstraint[], size: number): Matrix {
  return nullSpace(
    active.map(({ row }) => row),
    size,
  );
}

/** The index of the constraint with the most negative multiplier, or −1. */
function needlessConstraint(slope: Vector, active: LinearConstraint[]): number {
  if (active.length === 0) return -1;
  const rows = active.map(({ row }) => row);
  const factor = cholesky(rows.map((row) => times(rows, row)));
  if (!factor) return active.length - 1;
  const multipliers = choleskySolve(factor, times(rows, slope));
  const least = Math.min(...multipliers);
  return least < -1e-10 ? multipliers.indexOf(least) : -1;
}

/** A feasible point near x, by projecting on each broken constraint in turn; null if none is found. */
export function feasiblePoint(x: Vector, constraints: LinearConstraint[]): Vector | null {
  let point = x;
  for (let round = 0; round < 500; round++) {
    let moved = false;
    for (const { row, limit } of constraints) {
      const excess = dot(row, point) - limit;
      if (excess <= 1e-14) continue;
      point = plus(point, -excess / dot(row, row), row);
      moved = true;
    }
    if (!moved) return point;
  }
  return null;
}
