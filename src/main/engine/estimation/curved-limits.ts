// Constraints that aren't linear: covariance stationarity under skewed shocks or in APARCH, and FIGARCH's positive
// weights. Each is linearised at the latest peak until that settles.
import { Refusal } from '@shared/errors';
import { Problem } from '../likelihood/problem';
import type { Model } from '../model';
import { dot, replaced, type Vector } from '../numerics/matrices';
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

/** `excessAt` may not be positive. */
interface CurvedLimit {
  name: string;
  excessAt(coordinates: Vector): number;
  refusal: ConstructorParameters<typeof Refusal>;
}

function limitOf(model: Model): CurvedLimit | null {
  const { spec, variance } = model;
  const { curvedLimit } = variance;
  if (curvedLimit) {
    return {
      name: curvedLimit.name,
      excessAt: (coordinates) => curvedLimit.excess(model.part('variance', coordinates)),
      refusal: ['The fixed values let a large return lower the variance. Change or free them.', 'fixed'],
    };
  }
  if (!spec.stationary || variance.logProcess) return null;
  return {
    name: 'The persistence',
    excessAt: (coordinates) => growthAt(model, coordinates) - LIMIT,
    refusal: [
      'No stationary model fits these returns with these fixed values. Free them, or drop the constraint.',
      'stationary',
    ],
  };
}

function tangentAt(model: Model, { name, excessAt }: CurvedLimit, coordinates: Vector): NamedConstraint {
  const excess = excessAt(coordinates);
  const row = model.parameters.map(({ upper }, j) => {
    const step = coordinates[j] + STEP < upper ? STEP : -STEP;
    return (excessAt(replaced(coordinates, j, coordinates[j] + step)) - excess) / step;
  });
  return { name, row, limit: dot(row, coordinates) - excess };
}

/** The highest peak within the model's curved limit, if it has one that this peak is past. */
export function heldWithinLimits(free: Solution): Solution {
  const { model, prior, restriction } = free.problem;
  const limit = limitOf(model);
  let coordinates = restriction.expand(free.maximum.x);
  if (!limit || limit.excessAt(coordinates) <= TOLERANCE) return free;
  let held: Solution | null = null;
  if (!Number.isFinite(limit.excessAt(coordinates))) coordinates = typicalStart(model);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tangent = tangentAt(model, limit, coordinates);
    if (!tangent.row.every(Number.isFinite)) break;
    const peaks = new Peaks(new Problem(model, prior, [tangent]));
    peaks.climbFrom(coordinates);
    if (round === 0) peaks.explore([typicalStart(model), ...structuralStarts(model), ...diverseStarts(model)]);
    held = solutionOf(peaks);
    if (!held) break;
    coordinates = held.problem.restriction.expand(held.maximum.x);
    const [excess, linear] = [limit.excessAt(coordinates), dot(tangent.row, coordinates) - tangent.limit];
    if (Math.abs(excess - linear) < TOLERANCE || Math.max(excess, linear) < TOLERANCE)
      return { ...held, overConstantVariance: free.overConstantVariance };
  }
  if (held) return { ...held, maximum: { ...held.maximum, verified: false } };
  throw new Refusal(...limit.refusal);
}
