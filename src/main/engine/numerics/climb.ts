import { cholesky, dot, plus, times, type Matrix, type Vector } from './matrices';
import { quadraticStep, reach, type LinearConstraint } from './quadratic-program';

/** A function to maximise. Its values are in units of log-likelihood, which is what the tolerances assume. */
export interface Objective {
  constraints: LinearConstraint[];
  /** −∞ where it is undefined. */
  value(x: Vector): number;
  /** At the point last given to `value`. */
  gradient(): Vector;
  /** A positive semi-definite stand-in for minus the Hessian, at the point last given to `value`. */
  information(): Matrix;
  /** Minus the Hessian at that point, where it is known exactly and costs about as much as a gradient. */
  hessian?(): Matrix | null;
  /** Its expectation there, where that is known. */
  expectedInformation?(): Matrix | null;
}

export interface Point {
  x: Vector;
  value: number;
  gradient: Vector;
}

export interface Summit extends Point {
  /** The quasi-Newton estimate of minus the Hessian. */
  curvature: Matrix;
}

/**
 * How to step while far from the top, where Newton's steps overshoot. The expected information is the quickest way from
 * a fair start. The outer product of the scores is the most cautious, and keeps to the slope that the start is on.
 */
export type Approach = 'newton' | 'expected' | 'outer-product';

export interface ClimbOptions {
  /** It stops when the next step promises less than this. */
  tolerance: number;
  curvature?: Matrix;
  approach?: Approach;
  /** Ends the climb early. */
  abandon?(point: Point): boolean;
}

/** Keeps a parameter without information from taking an endless step; parameters are of order 1. */
export const LEAST_INFORMATION = 1e-2;

/** A climb that gains next to nothing in this many steps is crawling, and ends. */
const PATIENCE = 25;
const MOST_POOR_STEPS = 4;

export function pointAt(objective: Objective, x: Vector): Point | null {
  const value = objective.value(x);
  if (!Number.isFinite(value)) return null;
  const gradient = objective.gradient();
  return gradient.every(Number.isFinite) ? { x, value, gradient } : null;
}

/**
 * Climbs from a feasible start under the linear constraints, by Newton steps while the Hessian is known and they do
 * well, and otherwise by BFGS steps. It doesn't judge whether it arrived.
 */
export function climb(objective: Objective, start: Vector, options: ClimbOptions): Summit | null {
  let point = pointAt(objective, start);
  if (!point) return null;
  const { approach = 'newton' } = options;
  const expected = (): Matrix | null => (approach === 'expected' ? concave(objective.expectedInformation?.()) : null);
  let curvature =
    options.curvature ??
    (approach === 'newton' ? concave(objective.hessian?.()) : expected()) ??
    steadiedInformation(objective);
  let poorSteps = 0;
  let lastGain = Infinity;
  let active: LinearConstraint[] = [];
  let milestone = point.value;
  let lastRestart = -Infinity;
  for (let iteration = 0; iteration < 300 + 30 * start.length; iteration++) {
    const proposal = quadraticStep(point.x, point.gradient, curvature, objective.constraints, active);
    active = proposal?.active ?? [];
    if (proposal && proposal.gain < options.tolerance) break;
    const next: Point | null = proposal && lineSearch(objective, point, proposal.step);
    if (!next) {
      if (point.value - lastRestart < Math.max(options.tolerance, 1e-8)) break;
      lastRestart = point.value;
      objective.value(point.x);
      curvature = steadiedInformation(objective);
      continue;
    }
    // Far from the top, what the last step taught about curvature no longer applies.
    const rise = next.value - point.value;
    const far = rise > 5;
    // Near the top, Newton's gains shrink fast unless a corner is in the way.
    if (rise < 0.1 && rise > 0.1 * lastGain) poorSteps++;
    lastGain = rise;
    // A short step that gained what it promised shows that the curvature still holds.
    const holds = rise < 1e-3 && Math.abs(rise / (proposal?.gain ?? NaN) - 1) < 0.01;
    const tryNewton =
      !holds &&
      objective.hessian !== undefined &&
      poorSteps < MOST_POOR_STEPS &&
      !(far && approach === 'outer-product');
    if (far || tryNewton) objective.value(next.x);
    curvature =
      (far && expected()) ||
      (tryNewton && concave(objective.hessian?.())) ||
      (far ? steadiedInformation(objective) : updated(curvature, point, next));
    point = next;
    if (options.abandon?.(point)) break;
    if (iteration % PATIENCE < PATIENCE - 1) continue;
    if (point.value - milestone < 100 * options.tolerance) break;
    milestone = point.value;
  }
  return { ...point, curvature };
}

function concave(curvature: Matrix | null | undefined): Matrix | null {
  return curvature && cholesky(curvature, 1e-9) ? curvature : null;
}

function steadiedInformation(objective: Objective): Matrix {
  return objective
    .information()
    .map((row, i) => row.map((entry, j) => (i === j ? entry * (1 + 1e-6) + LEAST_INFORMATION : entry)));
}

/** The BFGS update, with Powell's damping where the step shows too little curvature. */
function updated(curvature: Matrix, from: Point, to: Point): Matrix {
  const step = plus(to.x, -1, from.x);
  const expected = times(curvature, step);
  const expectedBend = dot(step, expected);
  if (!(expectedBend > 0)) return curvature;
  let change = plus(from.gradient, -1, to.gradient);
  const seenBend = dot(step, change);
  if (seenBend < 0.1 * expectedBend) {
    const share = (0.9 * expectedBend) / (expectedBend - seenBend);
    change = change.map((value, i) => share * value + (1 - share) * expected[i]);
  }
  const bend = dot(step, change);
  return curvature.map((row, i) =>
    row.map((entry, j) => entry + (change[i] * change[j]) / bend - (expected[i] * expected[j]) / expectedBend),
  );
}

/** A step that meets the weak Wolfe conditions, which suit kinks, or else the best that rose; null if none did. */
function lineSearch(objective: Objective, from: Point, direction: Vector): Point | null {
  const slope = dot(from.gradient, direction);
  if (!(slope > 0)) return null;
  const noise = 4e-16 * (Math.abs(from.value) + 1e3);
  const longest = Math.max(1, reach(from.x, direction, objective.constraints).length);
  let best: Point | null = null;
  let [short, long, length] = [0, Infinity, 1];
  for (let trial = 0; trial < 30 && length * slope > noise; trial++) {
    const x = plus(from.x, length, direction);
    const value = objective.value(x);
    const rise = value - from.value;
    const gradient = rise >= 1e-4 * length * slope ? objective.gradient() : null;
    if (gradient?.every(Number.isFinite)) {
      if (value > (best ?? from).value) best = { x, value, gradient };
      if (dot(gradient, direction) < 0.9 * slope || length >= longest) break;
      short = length;
      length = long < Infinity ? (short + long) / 2 : Math.min(3 * length, longest);
    } else {
      long = length;
      const parabolaTop = Number.isFinite(rise) ? (slope * length) / (2 * (slope * length - rise)) : 0;
      length = short > 0 ? (short + long) / 2 : length * Math.min(0.5, Math.max(0.1, parabolaTop));
    }
  }
  return best;
}

/** Within a third of a standard error of a known peak, and below it. */
export function isOnSlopeOf(point: Point, summit: Summit): boolean {
  if (point.value > summit.value || point.value < summit.value - 0.1) return false;
  const offset = plus(point.x, -1, summit.x);
  return dot(offset, times(summit.curvature, offset)) < 0.1;
}
