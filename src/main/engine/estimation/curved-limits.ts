// Constraints that aren't linear: covariance stationarity under skewed shocks or in APARCH, and FIGARCH's positive
// weights. Each is linearised at the latest peak until that settles.
import { Refusal } from '@shared/errors';
import { Problem } from '../likelihood/problem';
import type { Model } from '../model';
import { dot, replaced, transposed, type Vector } from '../numerics/matrices';
import type { NamedConstraint } from '../parameter';
import { Peaks } from '../search/peaks';
import { solutionOf, type Solution } from '../search/search';
import { diverseStarts, structuralStarts, typicalStart } from '../search/starts';

const LIMIT = 0.9999;
const TOLERANCE = 1e-8;
const MOST_ROUNDS = 40;
const STEP = 1e-6;

/** The rate at which E σ² grows, where that is known, and otherwise the persistence. Models in ln σ² are held by their bounds. */
function growthAt(model: Model, coordinates: Vector): number {
  const shocks = model.shocksAt(coordinates);
  const { persistence, conditions } = model.variance.properties(model.part('variance', coordinates), shocks, 0);
  return Math.max(persistence, conditions.find(({ name }) => name === 'second-moment')?.value ?? 0);
}

/** No excess may be positive. */
interface CurvedLimit {
  name: string;
  excessesAt(coordinates: Vector): Vector;
  refusal: ConstructorParameters<typeof Refusal>;
}

function limitOf(model: Model): CurvedLimit | null {
  const { spec, variance } = model;
  const { curvedLimit } = variance;
  if (curvedLimit) {
    return {
      name: curvedLimit.name,
      excessesAt: (coordinates) => curvedLimit.excesses(model.part('variance', coordinates)),
      refusal: ['The fixed values let a large return lower the variance. Change or free them.', 'fixed'],
    };
  }
  if (!spec.stationary || variance.logProcess) return null;
  return {
    name: 'The persistence',
    excessesAt: (coordinates) => [growthAt(model, coordinates) - LIMIT],
    refusal: [
      'No stationary model fits these returns with these fixed values. Free them, or drop the constraint.',
      'stationary',
    ],
  };
}

function tangentsAt(model: Model, { name, excessesAt }: CurvedLimit, coordinates: Vector): NamedConstraint[] {
  const excesses = excessesAt(coordinates);
  const slopes = model.parameters.map(({ upper }, j) => {
    const step = coordinates[j] + STEP < upper ? STEP : -STEP;
    return excessesAt(replaced(coordinates, j, coordinates[j] + step)).map(
      (excess, k) => (excess - excesses[k]) / step,
    );
  });
  return transposed(slopes, excesses.length).map((row, k) => ({
    name,
    row,
    limit: dot(row, coordinates) - excesses[k],
  }));
}

/** The highest peak within the model's curved limit, if it has one that this peak is past. */
export function heldWithinLimits(free: Solution): Solution {
  const { model, prior, restriction } = free.problem;
  const limit = limitOf(model);
  let coordinates = restriction.expand(free.maximum.x);
  if (!limit || limit.excessesAt(coordinates).every((excess) => excess <= TOLERANCE)) return free;
  let held: Solution | null = null;
  if (!limit.excessesAt(coordinates).every(Number.isFinite)) coordinates = typicalStart(model);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tangents = tangentsAt(model, limit, coordinates);
    if (!tangents.every(({ row }) => row.every(Number.isFinite))) break;
    const peaks = new Peaks(new Problem(model, prior, tangents));
    peaks.climbFrom(coordinates);
    if (round === 0) peaks.explore([typicalStart(model), ...structuralStarts(model), ...diverseStarts(model)]);
    held = solutionOf(peaks);
    if (!held) break;
    coordinates = held.problem.restriction.expand(held.maximum.x);
    const isSettled = (excess: number, k: number): boolean => {
      const linear = dot(tangents[k].row, coordinates) - tangents[k].limit;
      return Math.abs(excess - linear) < TOLERANCE || Math.max(excess, linear) < TOLERANCE;
    };
    if (limit.excessesAt(coordinates).every(isSettled))
      return { ...held, overConstantVariance: free.overConstantVariance };
  }
  if (held) return { ...held, maximum: { ...held.maximum, verified: false } };
  throw new Refusal(...limit.refusal);
}
