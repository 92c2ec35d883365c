// Constraints that aren't linear: covariance stationarity under skewed shocks or in APARCH, and FIGARCH's positive
// weights. Each is linearised at the latest peak until that settles.
import { Refusal, unlessRefused } from '@shared/errors';
import { Problem } from '../likelihood/problem';
import type { Model } from '../model';
import { dot, plus, replaced, transposed, type Vector } from '../numerics/matrices';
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

/** Linearises at a point, climbs, and repeats. The result is unverified if that doesn't settle; null if there is none. */
function settleFrom({ model, prior }: Problem, limit: CurvedLimit, start: Vector): Solution | null {
  let [coordinates, held]: [Vector, Solution | null] = [start, null];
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
    if (limit.excessesAt(coordinates).every(isSettled)) return held;
  }
  return held && { ...held, maximum: { ...held.maximum, verified: false } };
}

/** The highest peak within the model's curved limit, if it has one that this peak is past. */
export function heldWithinLimits(free: Solution): Solution {
  const { problem, overConstantVariance } = free;
  const { model, restriction } = problem;
  const limit = limitOf(model);
  const peak = restriction.expand(free.maximum.x);
  const isWithin = (coordinates: Vector): boolean =>
    !limit?.excessesAt(coordinates).some((excess) => !(excess <= TOLERANCE));
  if (!limit || isWithin(peak)) return free;
  // Tangents far past the limit can leave no room, so others are taken where the way from a typical start meets it.
  const typical = restriction.expand(restriction.reduce(typicalStart(model)) ?? free.maximum.x);
  let [inside, outside] = [typical, peak];
  for (let halving = 0; halving < 20; halving++) {
    const middle = plus(inside, 0.5, plus(outside, -1, inside));
    if (isWithin(middle)) inside = middle;
    else outside = middle;
  }
  const merit = ({ maximum }: Solution): number => (maximum.verified ? maximum.value : -Number.MAX_VALUE);
  const found = [peak, inside, typical].flatMap(
    (start) => unlessRefused(() => settleFrom(problem, limit, start)) ?? [],
  );
  const [best] = found.sort((a, b) => merit(b) - merit(a));
  if (!best) throw new Refusal(...limit.refusal);
  return {
    ...best,
    overConstantVariance: overConstantVariance && {
      ...overConstantVariance,
      gain: overConstantVariance.gain + best.maximum.value - free.maximum.value,
    },
  };
}
