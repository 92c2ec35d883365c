import type { Vector } from '../numerics/matrices';
import type { Parameter } from '../parameter';
import type { Uniform } from '../random/source';

/** The second derivatives of each observation's log density, and their sum by the shape twice. */
export interface DensityBends {
  byShock: Float64Array;
  byShockAndShape: Float64Array;
  byShape: number;
}

/** The derivatives of each observation's log density. */
export interface DensitySlopes {
  byShock: Float64Array;
  byParameter: Float64Array[];
  /** Written, where it is given, by shocks that have `absoluteMeanBend`. */
  bends?: DensityBends;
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
  /** Its second derivative by the one shape. Shocks without it have no exact second derivatives. */
  absoluteMeanBend?(): number;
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

export interface Distribution {
  parameters: Parameter[];
  /** The first suits most returns. */
  starts: Vector[];
  /** Whether the shocks' `cornerPower` is always 2. */
  smooth?: boolean;
  at(coordinates: Vector): Shocks;
}
