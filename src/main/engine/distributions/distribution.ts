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
  mode: number;
  /** Near the mode ln f falls as this power of the distance; below 2 its curvature is unbounded. */
  cornerPower: number;
  /** E|z|^k is finite for k below this. */
  momentLimit: number;
  /** E exp(a·|z|) is finite for a below this. */
  exponentialLimit: number;
}

export interface Distribution {
  parameters: Parameter[];
  /** The first suits most returns. */
  starts: Vector[];
  at(coordinates: Vector): Shocks;
}
