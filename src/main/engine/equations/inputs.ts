// What generated code is given: a model's coordinates, then these settings; and columns of data.
import { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import type { StandardColumn, StandardSample } from '../sample';
import { capacityFor } from '../symbolic/program';

export const SETTINGS = [
  'varianceRounding',
  'densityRounding',
  'heldWidth',
  'logFloor',
  'startVariance',
  'shockBound',
] as const;
export type Setting = (typeof SETTINGS)[number];

export function inputsOf(coordinates: Vector, settings: Partial<Record<Setting, number>>): Vector {
  const {
    varianceRounding = 0,
    densityRounding = 0,
    heldWidth = 0,
    logFloor = 0,
    startVariance = 0,
    shockBound = 0,
  } = settings;
  const inputs = coordinates.slice();
  inputs.push(varianceRounding, densityRounding, heldWidth, logFloor, startVariance, shockBound);
  return inputs;
}

/** Returns, or else shocks; any realised measure, or else its noise; then the regressors of the mean and the variance. */
export function columnsOf({ returns, measure, meanRegressors, varianceRegressors }: StandardSample): Float64Array[] {
  return [returns, ...[measure ?? [], meanRegressors, varianceRegressors].flat().map(({ values }) => values)];
}

/** More than a grid of candidates and the models nested in them. */
const MOST_KEPT = 256;

/** Makes something once for all the models of one form, from a model that has no data to keep alive. */
export function perForm<Made>(make: (model: Model, capacity: number) => Made): (model: Model, length?: number) => Made {
  const made = new Map<string, Made>();
  return ({ spec, bounds, mean }, length = 1) => {
    const { family, arch, garch, shockMa, distribution, ar, ma, inMean, meanRegressors, varianceRegressors } = spec;
    const capacity = capacityFor(length);
    const key = `${family} ${arch} ${garch} ${shockMa} ${distribution} ${ar} ${ma} ${inMean} ${mean.form} ${meanRegressors.length} ${varianceRegressors.length} ${capacity}`;
    let found = made.get(key);
    if (found) return found;
    const empty = (): StandardColumn => ({ values: new Float64Array(), size: 1 });
    const sample = {
      returns: new Float64Array(),
      centre: 0,
      scale: 1,
      meanRegressors: meanRegressors.map(empty),
      varianceRegressors: varianceRegressors.map(empty),
    };
    if (made.size === MOST_KEPT) made.clear();
    made.set(key, (found = make(new Model(spec, sample, bounds), capacity)));
    return found;
  };
}
