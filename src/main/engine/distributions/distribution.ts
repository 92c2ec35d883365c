import type { Series, Workspace } from '../kernels/workspace';
import type { Vector } from '../numerics/matrices';
import type { Parameter } from '../parameter';
import type { Uniform } from '../random/source';

/** The derivatives of each observation's log density. */
export interface DensitySlopes {
  byShock: Float64Array;
  byParameter: Float64Array[];
}

/** A distribution at given parameters, with mean 0 and variance 1. */
export interface Shocks {
  /** Σ ln f(z_t). A corner of the density at its mode is rounded over `rounding`. */
  logDensity(z: Float64Array, slopes: DensitySlopes, rounding: number): number;
  density(z: number): number;
  cdf(z: number): number;
  quantile(probability: number): number;
  draw(uniform: Uniform): number;
  /** m = E|z|, and its derivatives by the parameters. */
  absoluteMean(): { value: number; gradient: Vector };
  /** E exp(a|z| + bz), where it has a closed form. */
  exponentialMoment?(a: number, b: number): number;
  mode: number;
  /** Near the mode ln f falls as this power of the distance; below 2 its curvature is unbounded. */
  cornerPower: number;
  /** E|z|^k is finite for k below this. */
  momentLimit: number;
  /** E exp(a·|z|) is finite for a below this. */
  exponentialLimit: number;
}

/** The series of kernels/assembly/densities.ts, and their length. */
export interface DensitySeries extends Record<
  'ones' | 'square' | 'slope' | 'bend' | 'slopeByShape' | 'byShape',
  Series
> {
  length: number;
}

export interface DensitySums {
  /** Σ ln f(z_t) */
  value: number;
  /** The second derivatives by the shape of that sum and of m, where they can be had accurately. */
  shapeBends?(): { value: number; absoluteMean: number };
}

export interface DensityAt {
  /** m, and its derivative by the shape. */
  absoluteMean: number;
  absoluteMeanSlope: number;
  /** Reads z², whose sum is given, and writes the other series. */
  run(space: Workspace, series: DensitySeries, squareSum: number, rounding: number): DensitySums;
}

/** A symmetric density with at most one parameter, as the compiled likelihood needs it. */
export interface CompiledDensity {
  /** Writes the series that never change. */
  prepare?(space: Workspace, series: DensitySeries): void;
  at(coordinates: Vector): DensityAt;
}

export interface Distribution {
  parameters: Parameter[];
  /** The first suits most returns. */
  starts: Vector[];
  /** Whether the shocks' `cornerPower` is always 2. */
  smooth?: boolean;
  at(coordinates: Vector): Shocks;
  compiled?: CompiledDensity;
}
