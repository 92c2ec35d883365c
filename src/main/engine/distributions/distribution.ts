import type { Vector } from '../numerics/matrices';
import { NO_ROUNDING } from '../numerics/rounding';
import { filled } from '../numerics/vectors';
import type { Parameter } from '../parameter';
import type { Uniform } from '../random/source';
import { scalarFunction } from '../symbolic/script';
import { column, parameter } from '../symbolic/series';
import { termOf, type Term } from '../symbolic/term';

/** A distribution at given parameters, with mean 0 and variance 1. */
export interface Shocks {
  density(z: number): number;
  logDensity(z: number): number;
  cdf(z: number): number;
  quantile(probability: number): number;
  draw(uniform: Uniform): number;
  /** m = E|z| */
  absoluteMean(): number;
  /** E exp(a|z| + bz), where it has a closed form. */
  exponentialMoment?(a: number, b: number): number;
  mode: number;
  /** Near the mode ln f falls as this power of the distance; below 2 its curvature is unbounded. */
  cornerPower: number;
  /** E|z|^k is finite for k below this. */
  momentLimit: number;
  /** E exp(a·|z|) is finite for a below this; over the left and the right half, for a below these. */
  exponentialLimit: number;
  exponentialLimits?: [number, number];
}

/** ln f(z) at the coordinates x. A corner at the mode is rounded over `rounding`. */
export type LogDensity = (z: Term, x: Term[], rounding: Term) => Term;

export interface Distribution {
  parameters: Parameter[];
  /** The first suits most returns. */
  starts: Vector[];
  /** Whether the shocks' `cornerPower` is always 2. */
  smooth?: boolean;
  logDensity: LogDensity;
  at(coordinates: Vector): Shocks;
}

const compiled = new WeakMap<LogDensity, (inputs: Vector) => (z: number) => number>();

/** The density as plain functions. They are made at their first use, so shocks that need none cost little. */
export function densityOf(logDensity: LogDensity, coordinates: Vector): Pick<Shocks, 'density' | 'logDensity'> {
  let logAt: ((z: number) => number) | undefined;
  function bound(): (z: number) => number {
    const z = column(0);
    const bind =
      compiled.get(logDensity) ??
      scalarFunction(z, logDensity(z, filled(coordinates.length, parameter), termOf(NO_ROUNDING)));
    compiled.set(logDensity, bind);
    return bind(coordinates);
  }
  return { density: (z) => Math.exp((logAt ??= bound())(z)), logDensity: (z) => (logAt ??= bound())(z) };
}

/** A shape from 0.1 up to one at which the shocks are as good as normal, with its logarithm as the coordinate. */
export function logShapeParameter(nearlyNormal: number): Parameter {
  const [scaling, upper] = [{ report: Math.exp, absorb: Math.log, slope: Math.exp }, Math.log(nearlyNormal)];
  return { name: 'shape', lower: Math.log(0.1), upper, neutral: upper, nullValue: null, scaling };
}
