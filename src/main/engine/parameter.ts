import { Refusal } from '@shared/errors';
import type { Vector } from './numerics/matrices';
import type { LinearConstraint } from './numerics/quadratic-program';

/**
 * The engine works on standardised returns, with coordinates that suit the optimiser. A scaling takes a coordinate to
 * the value that is reported. `siblings` are the coordinates of the same part of the model.
 */
export interface Scaling {
  report(x: number, siblings: Vector): number;
  absorb(reported: number, siblings: Vector): number;
  /** The derivative of `report`, where it ignores the siblings. Other scalings are differenced. */
  slope?(x: number): number;
}

/** One parameter of a mean, variance or distribution. Its numbers are coordinates, not reported values. */
export interface Parameter {
  name: string;
  lower: number;
  upper: number;
  /** The search stays this far inside the bounds; a fixed value may lie on them. */
  margin?: number;
  /** Where the model reduces to the one without this parameter; 0 by default. */
  neutral?: number;
  /** The reported value that its z-test is against, where that isn't 0; null for no test. */
  nullValue?: number | null;
  scaling?: Scaling;
}

export function linearScaling(factor: number, offset = 0): Scaling {
  return {
    report: (x) => offset + factor * x,
    absorb: (reported) => (reported - offset) / factor,
    slope: () => factor,
  };
}

export const UNSCALED = linearScaling(1);

export function unbounded(name: string, scaling?: Scaling): Parameter {
  return { name, lower: -Infinity, upper: Infinity, scaling };
}

export function bounded(parameter: Parameter, limits?: { lower?: number; upper?: number }): Parameter {
  if (!limits) return parameter;
  const { name, scaling } = parameter;
  // A sign is the same in any unit.
  const isSign = limits.lower === 0 && limits.upper === undefined && name.startsWith('varianceX');
  if (scaling && !isSign) throw new Refusal(`${name} can't be given bounds. Leave it free, or fix it.`, 'bounds');
  const lower = Math.max(parameter.lower, limits.lower ?? -Infinity);
  const upper = Math.min(parameter.upper, limits.upper ?? Infinity);
  if (lower >= upper) throw new Refusal(`The bounds leave ${name} no room. Widen them, or fix it.`, 'bounds');
  return { ...parameter, lower, upper };
}

/** `name` completes "… is at its limit". */
export interface NamedConstraint extends LinearConstraint {
  name: string;
}
