import type { Guarding } from '@shared/models/estimators';
import type { BlendEstimates } from '@shared/results/blend';
import { estimatedValues } from '@shared/results/fit';
import { FittedModel } from '../forecast/fitted-model';
import { NO_PUSH, type Filter, type Forecaster, type Futures, type Push } from '../forecast/forecaster';
import type { Health } from '../forecast/guard';
import type { ModelFilter } from '../forecast/model-filter';
import { dot, type Vector } from '../numerics/matrices';
import { filled, mean } from '../numerics/vectors';
import type { Sample } from '../sample';
import { BlendFutures } from './futures';

/** A period's range on the scale of e², or e² itself where there is no sound bar. */
function rangeAt({ returns, ranges }: Sample, row: number, level: number, scale: number | null): number {
  const range = ranges?.[row] ?? null;
  return range === null || scale === null ? (returns[row] - level) ** 2 : scale * range;
}

/** As a regressor: each row has the last period's range, and the first their mean. */
export function laggedRanges(sample: Sample, level: number, scale: number | null): number[] {
  const ranges = filled(sample.returns.length, (row) => rangeAt(sample, row, level, scale));
  return [mean(ranges), ...ranges.slice(0, -1)];
}

interface Member {
  weight: number;
  /** What its next variance takes of the range. */
  onRange: number;
  model: FittedModel;
}

/** The recommended forecaster: σ² is the weighted mean of its members' variances. */
export class Blend implements Forecaster {
  readonly shocks = null;
  readonly standardised: Float64Array;
  readonly inverseVolatility: Float64Array;
  /** Each past period's range over its variance, with a mean of 1; null where no range is used. */
  readonly relativeRanges: Float64Array | null;
  readonly members: Member[];
  readonly level: number;
  readonly rangeScale: number | null;

  constructor(
    { members, rangeScale }: BlendEstimates,
    readonly sample: Sample,
    guarding: Guarding,
  ) {
    const level = (this.level = members[0].parameters.mean.estimate);
    const ranges = laggedRanges(sample, level, (this.rangeScale = rangeScale));
    this.members = members.map((member) => {
      const values = estimatedValues(member);
      const own = { ...sample, varianceRegressors: member.model.varianceRegressors.map(() => ranges) };
      const model = new FittedModel(member.model, values, own, { ...guarding, stable: 'auto' });
      return { weight: member.weight, onRange: values.varianceX1 ?? 0, model };
    });
    const variance = new Float64Array(ranges.length);
    for (const { weight, model } of this.members) {
      for (let t = 0; t < variance.length; t++) variance[t] += weight / model.inverseVolatility[t] ** 2;
    }
    this.inverseVolatility = variance.map((each) => 1 / Math.sqrt(each));
    this.standardised = this.inverseVolatility.map((inverse, t) => (sample.returns[t] - level) * inverse);
    const relative = variance.map((each, t) => rangeAt(sample, t, level, rangeScale) / each);
    const size = mean(relative);
    this.relativeRanges = rangeScale === null ? null : relative.map((each) => each / size);
  }

  pushAt(): Push {
    return NO_PUSH;
  }

  cumulativeWeights(): null {
    return null;
  }

  finiteSteps(horizon: number): number {
    return horizon;
  }

  filter(): Filter {
    return new BlendFilter(this);
  }
}

class BlendFilter implements Filter {
  readonly mean: number;
  volatility = NaN;
  private readonly filters: ModelFilter[];

  constructor(private readonly blend: Blend) {
    this.mean = blend.level;
    this.filters = blend.members.map(({ model }) => model.filter());
    this.takeRange(blend.sample, blend.sample.returns.length - 1);
  }

  get memberVariances(): Vector {
    return this.filters.map(({ volatility }) => volatility * volatility);
  }

  /** The moving averages keep it near the returns, whatever one member does. */
  get health(): Health {
    return this.filters.every(({ health }) => health === 'absurd') ? 'absurd' : 'sound';
  }

  look(): void {
    for (const filter of this.filters) filter.look(NO_PUSH);
    const weights = this.blend.members.map(({ weight }) => weight);
    this.volatility = Math.sqrt(dot(weights, this.memberVariances));
  }

  expectedReturns(pushes: Push[]): Vector {
    return pushes.map(() => this.mean);
  }

  expectedVariances(): null {
    return null;
  }

  branch(count: number): Futures {
    return new BlendFutures(
      this.blend,
      this.filters.map((filter) => filter.branch(count).paths),
    );
  }

  observe(sample: Sample, row: number): void {
    for (const filter of this.filters) filter.observe(sample, row);
    this.takeRange(sample, row);
  }

  private takeRange(sample: Sample, row: number): void {
    const { members, level, rangeScale } = this.blend;
    const range = rangeAt(sample, row, level, rangeScale);
    members.forEach(({ onRange }, m) => (this.filters[m].path.extra[0] += onRange * range));
  }
}
