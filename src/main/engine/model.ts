import { regressorParameter } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import { SHOCK_DISTRIBUTIONS } from './distributions';
import type { Distribution, Shocks } from './distributions/distribution';
import { armax } from './mean/armax';
import type { MeanModel } from './mean/mean';
import { unitVector, type Vector } from './numerics/matrices';
import { mean } from './numerics/vectors';
import { bounded, unbounded, UNSCALED, type Parameter } from './parameter';
import type { StandardSample } from './sample';
import { jacobianOf } from './symbolic/numerical';
import { VARIANCE_FAMILIES } from './variance';
import type { VarianceModel } from './variance/family';

/** Limits that a user puts on parameters, within their own. */
export type Bounds = Record<string, { lower?: number; upper?: number }>;

export type Part = 'mean' | 'variance' | 'distribution';

/**
 * A mean, a variance and a distribution on one sample. Its coordinates are theirs in that order; the variance's end
 * with the coefficients of its regressors.
 */
export class Model {
  readonly mean: MeanModel;
  readonly variance: VarianceModel;
  readonly distribution: Distribution;
  readonly parameters: Parameter[];
  /** Where each part's coordinates begin and end. */
  readonly ranges: Record<Part, [number, number]>;

  constructor(
    readonly spec: ModelSpec,
    readonly sample: StandardSample,
    /** Null for a model that is only evaluated, at values that may lie anywhere. */
    readonly bounds: Bounds | null = null,
  ) {
    this.mean = armax(spec, sample, bounds);
    this.variance = VARIANCE_FAMILIES[spec.family](spec, sample.scale, sample.measure?.size ?? 1);
    this.distribution = SHOCK_DISTRIBUTIONS[spec.distribution];
    const regressors = sample.varianceRegressors.map(({ size }, k) =>
      unbounded(regressorParameter('variance', k), this.variance.regressorScaling(size)),
    );
    this.parameters = [
      ...this.mean.parameters,
      // Beside regressors the variance must be positive, but its intercept needn't be.
      ...this.variance.parameters.map((each) =>
        each.name === 'omega' && regressors.length ? { ...each, lower: -Infinity } : each,
      ),
      ...regressors,
      ...this.distribution.parameters,
    ].map((parameter) => bounded(parameter, bounds?.[parameter.name]));
    const meanEnd = this.mean.parameters.length;
    const varianceEnd = this.parameters.length - this.distribution.parameters.length;
    this.ranges = {
      mean: [0, meanEnd],
      variance: [meanEnd, varianceEnd],
      distribution: [varianceEnd, this.parameters.length],
    };
  }

  part(name: Part, coordinates: Vector): Vector {
    const range = this.ranges[name];
    return coordinates.slice(range[0], range[1]);
  }

  /** Places a vector over one part among zeros for the others. */
  widen(name: Part, values: Vector): Vector {
    const [from] = this.ranges[name];
    return this.parameters.map((_, j) => values[j - from] ?? 0);
  }

  /** What the regressors add to the variance's equation, on average. */
  meanExogenous(coordinates: Vector): number {
    const first = this.ranges.variance[0] + this.variance.parameters.length;
    return this.sample.varianceRegressors.reduce(
      (total, { values }, k) => total + coordinates[first + k] * mean(values),
      0,
    );
  }

  shocksAt(coordinates: Vector): Shocks {
    return this.distribution.at(this.part('distribution', coordinates));
  }

  /** The power of |e| in the variance's equation; below 2 the likelihood has a corner wherever a residual is 0. */
  cornerPower(coordinates: Vector): number {
    const { hasCorner, powerIndex } = this.variance;
    return powerIndex ? coordinates[this.ranges.variance[0] + powerIndex] : hasCorner ? 1 : 2;
  }

  /** The values in the units of the returns. */
  report(coordinates: Vector): Vector {
    return this.parameters.map(({ scaling = UNSCALED }, j) =>
      scaling.report(coordinates[j], this.part(this.partOf(j), coordinates)),
    );
  }

  reportByName(coordinates: Vector): Record<string, number> {
    return Object.fromEntries(this.report(coordinates).map((value, j) => [this.parameters[j].name, value]));
  }

  /** The derivatives of one reported value by every coordinate. */
  reportSlopes(coordinates: Vector, index: number): Vector {
    const part = this.partOf(index);
    const { scaling = UNSCALED } = this.parameters[index];
    if (scaling.slope) return unitVector(coordinates.length, index, scaling.slope(coordinates[index]));
    const own = index - this.ranges[part][0];
    return this.widen(part, jacobianOf((x) => [scaling.report(x[own], x)], this.part(part, coordinates))[0]);
  }

  /** The coordinate that reports as `value`, given the others. */
  absorbOne(value: number, index: number, coordinates: Vector): number {
    const { scaling = UNSCALED } = this.parameters[index];
    return scaling.absorb(value, this.part(this.partOf(index), coordinates));
  }

  /** The coordinates of reported values; a parameter that has none drops out of the model. */
  absorb(values: Record<string, number>): Vector {
    // A scaling is absorbed from its siblings' reported values.
    const unscaled = this.parameters.map(({ name, neutral = 0 }) => values[name] ?? neutral);
    return this.parameters.map(({ name }, j) =>
      name in values ? this.absorbOne(values[name], j, unscaled) : unscaled[j],
    );
  }

  private partOf(index: number): Part {
    return index < this.ranges.mean[1] ? 'mean' : index < this.ranges.variance[1] ? 'variance' : 'distribution';
  }
}
