import type { ErrorKind } from '@shared/models/spec';
import {
  combination,
  dot,
  inverse,
  plus,
  sandwich,
  symmetricEigen,
  times,
  type Matrix,
  type Vector,
} from '../numerics/matrices';
import { freeDirections } from '../numerics/quadratic-program';
import { sum } from '../numerics/vectors';
import type { NamedConstraint } from '../parameter';
import type { Solution } from '../search/search';
import { leastVariances, sparseRegressors, type SparseRegressor } from './least-errors';

/** A direction with less information than this leaves the likelihood as it is. */
const NO_INFORMATION = 1e-12;
/** Below this share of its own curvature, a direction is a copy of others to the Hessian's accuracy. */
const LEAST_PIVOT = 1e-8;

/** A parameter takes part in a flat direction if it has this share of its length. */
const LEAST_LOADING = 1e-3;
/** Where the likelihood is flat, an estimate this near a limit has stalled on its way there. */
const NEAR_LIMIT = 0.02;

/** The sampling error of the estimates, with those on a limit taken as known. */
export interface Uncertainty {
  limits: NamedConstraint[];
  /** The directions, among all the coordinates, in which the estimates are free to move. */
  directions: Matrix;
  /** Along those directions; null where there is none to trust. */
  covariance: Matrix | null;
  /** The coordinates that have no effect on the likelihood. */
  idle: number[];
  /** Those that can move together with no effect on it. */
  entangled: number[];
  /** Those that one return settles, where its variance is on the floor: the mean's, and the variance regressors'. */
  pinned: number[];
  sparse: SparseRegressor[];
}

/** The inverse on the directions that are curved, and the indices that take part in the others. */
function partialInverse(matrix: Matrix): { inverted: Matrix; flat: number[] } {
  const whole = inverse(matrix, LEAST_PIVOT);
  if (whole) return { inverted: whole, flat: [] };
  const scales = matrix.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  const { values, vectors } = symmetricEigen(
    matrix.map((row, i) => row.map((entry, j) => entry / (scales[i] * scales[j]))),
  );
  const isCurved = values.map((value) => value > 100 * LEAST_PIVOT);
  const entry = (i: number, j: number): number =>
    sum(values.map((value, k) => (isCurved[k] ? (vectors[k][i] * vectors[k][j]) / value : 0)));
  return {
    inverted: scales.map((first, i) => scales.map((second, j) => entry(i, j) / (first * second))),
    flat: [...scales.keys()].filter((i) =>
      vectors.some((vector, k) => !isCurved[k] && Math.abs(vector[i]) > LEAST_LOADING),
    ),
  };
}

/** matrix + weight · v v' */
const plusSquare = (matrix: Matrix, weight: number, v: Vector): Matrix =>
  matrix.map((row, i) => plus(row, weight * v[i], v));
const along = (matrix: Matrix, v: Vector): number => dot(v, times(matrix, v));

function uncertaintyWithin(solution: Solution, kind: ErrorKind, limits: NamedConstraint[]): Uncertainty {
  const { problem, maximum, onInvertibilityEdge } = solution;
  const { restriction } = problem;
  const coordinates = restriction.expand(maximum.x);
  const slopes = restriction.slopes(coordinates);
  const sparse = sparseRegressors(problem.model);
  const allowed = freeDirections(limits, maximum.x.length);
  const informative = (direction: Vector): boolean =>
    along(maximum.information, direction) > NO_INFORMATION ||
    (sparse.length > 0 && along(maximum.hessian, direction) > NO_INFORMATION);
  const basis = allowed.filter(informative);
  const directions = basis.map((direction) => combination(slopes, direction, coordinates.length));
  const moving = (among: Matrix): number[] =>
    restriction.free.filter((_, i) => among.some((direction) => direction[i] !== 0));
  const { parameters, ranges } = problem.model;
  const pinned = problem.isOnFloor(maximum.x)
    ? restriction.free.filter((j) => j < ranges.mean[1] || parameters[j].name.startsWith('varianceX'))
    : [];
  const found = {
    limits,
    directions,
    sparse,
    pinned,
    idle: moving(allowed.filter((direction) => !informative(direction))),
  };
  if (!maximum.verified || onInvertibilityEdge) return { ...found, covariance: null, entangled: [] };

  const { inverted, flat } = partialInverse(sandwich(basis, maximum.hessian));
  const slopesOf = (index: number): Vector => directions.map((direction) => direction[index]);
  let information = sandwich(basis, maximum.information);
  // A sparse regressor's own scores are made up to what the model expects of them.
  for (const own of sparse.map(({ index }) => slopesOf(index)).filter((own) => along(inverted, own) > 0)) {
    const expected = along(inverted, own);
    information = plusSquare(
      information,
      Math.max(0, 1 - along(information, times(inverted, own)) / expected) / expected,
      own,
    );
  }
  const outer = partialInverse(information);
  let covariance =
    problem.prior || kind === 'hessian' ? inverted : kind === 'opg' ? outer.inverted : sandwich(inverted, information);
  for (const [index, least] of leastVariances(solution, sparse)) {
    const own = slopesOf(index);
    const lack = least - along(covariance, own);
    if (lack > 0 && own.some(Boolean)) covariance = plusSquare(covariance, lack / dot(own, own) ** 2, own);
  }
  return { ...found, covariance, entangled: moving([...flat, ...outer.flat].map((i) => basis[i])) };
}

/**
 * `hessian`: H⁻¹. `opg`: J⁻¹, for the outer product of the scores. `robust`: Bollerslev and Wooldridge's H⁻¹ J H⁻¹.
 * Under a prior it is the posterior's, H⁻¹, whatever the kind.
 */
export function uncertaintyOf(solution: Solution, kind: ErrorKind): Uncertainty {
  const {
    problem: { restriction },
    maximum: { x, active },
  } = solution;
  const binding = restriction.constraints.filter((constraint) => active.includes(constraint));
  const found = uncertaintyWithin(solution, kind, binding);
  const slack = ({ row, limit }: NamedConstraint): number => limit - dot(row, x);
  const stalled = restriction.constraints
    .filter(
      (each) =>
        !binding.includes(each) &&
        slack(each) < NEAR_LIMIT &&
        each.row.some((entry, i) => entry && found.entangled.includes(restriction.free[i])),
    )
    .sort((a, b) => slack(a) - slack(b));
  for (const limit of stalled) {
    const held = uncertaintyWithin(solution, kind, [...binding, limit]);
    if (held.entangled.length === 0) return held;
  }
  return found;
}
