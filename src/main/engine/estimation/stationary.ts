// Covariance stationarity as a constraint. It isn't linear under skewed shocks or in APARCH, so it is linearised at the
// latest peak until that settles.
import { Refusal } from '@shared/errors';
import { FAMILIES } from '@shared/models/families';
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

function tangentAt(model: Model, coordinates: Vector): NamedConstraint {
  const growth = growthAt(model, coordinates);
  const row = model.parameters.map(({ upper }, j) => {
    const step = coordinates[j] + STEP < upper ? STEP : -STEP;
    return (growthAt(model, replaced(coordinates, j, coordinates[j] + step)) - growth) / step;
  });
  return { name: 'The persistence', row, limit: LIMIT - growth + dot(row, coordinates) };
}

/** The highest peak that is stationary, if the model asks for one and this isn't. */
export function heldStationary(free: Solution): Solution {
  const { model, prior, restriction } = free.problem;
  if (!model.spec.stationary || FAMILIES[model.spec.family].inLogs) return free;
  let coordinates = restriction.expand(free.maximum.x);
  if (growthAt(model, coordinates) <= LIMIT) return free;
  let held: Solution | null = null;
  if (!Number.isFinite(growthAt(model, coordinates))) coordinates = typicalStart(model);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tangent = tangentAt(model, coordinates);
    if (!tangent.row.every(Number.isFinite)) break;
    const peaks = new Peaks(new Problem(model, prior, [tangent]));
    peaks.climbFrom(coordinates);
    if (round === 0) peaks.explore([typicalStart(model), ...structuralStarts(model), ...diverseStarts(model)]);
    held = solutionOf(peaks);
    if (!held) break;
    coordinates = held.problem.restriction.expand(held.maximum.x);
    const growth = growthAt(model, coordinates);
    const linear = LIMIT - tangent.limit + dot(tangent.row, coordinates);
    if (Math.abs(growth - linear) < TOLERANCE || Math.max(growth, linear) < LIMIT - STEP)
      return { ...held, overConstantVariance: free.overConstantVariance };
  }
  if (held) return { ...held, maximum: { ...held.maximum, verified: false } };
  throw new Refusal(
    'No stationary model fits these returns with these fixed values. Free them, or drop the constraint.',
    'stationary',
  );
}
