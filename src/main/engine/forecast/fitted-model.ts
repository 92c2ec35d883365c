import { Refusal } from '@shared/errors';
import { regressorParameter } from '@shared/models/describe';
import type { Guarding } from '@shared/models/estimators';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import type { Shocks } from '../distributions/distribution';
import { filterSample } from '../equations/generation';
import { stepOf, type Step } from '../equations/paths';
import { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import { autoregression } from '../numerics/polynomials';
import { filled, meanSquare, multiply } from '../numerics/vectors';
import { measureFor, type Sample, type StandardColumn } from '../sample';
import type { RegressorValues } from '../simulation/asset';
import { LogOutlook } from '../variance/log/outlook';
import type { Forecaster, Push } from './forecaster';
import { Guard } from './guard';
import { ModelFilter } from './model-filter';

const asItStands = (values: number[]): StandardColumn => ({ values: new Float64Array(values), size: 1 });

/** Standardised residuals have a mean square near 1; past this, the filter has run away. */
export const EXPLODED_MEAN_SQUARE = 100;

/** A model at given parameters. */
export class FittedModel implements Forecaster {
  /** As it stands at the end of the sample. */
  readonly guard: Guard;
  readonly canCollapse: boolean;
  readonly isGuarded: boolean;
  /** In how many of the sample's periods the variance wasn't sound. */
  readonly carried: number = 0;
  readonly shocks: Shocks;
  readonly model: Model;
  /** Null unless it is a model of ln σ². */
  readonly outlook: LogOutlook | null;
  readonly standardised: Float64Array;
  readonly inverseVolatility: Float64Array;
  /** The filter at the end of the sample. */
  private readonly end: ModelFilter;
  private readonly coordinates: Vector;
  private readonly steps = new Map<number, Step>();

  constructor(
    readonly spec: ModelSpec,
    readonly values: Record<string, number>,
    sample: Sample,
    { stable, vouched }: Guarding = { stable: 'never', vouched: Infinity },
  ) {
    const { returns, meanRegressors, varianceRegressors } = sample;
    const n = returns.length;
    const model = (this.model = new Model(spec, {
      returns: new Float64Array(returns),
      centre: 0,
      scale: 1,
      meanRegressors: meanRegressors.map(asItStands),
      varianceRegressors: varianceRegressors.map(asItStands),
      measure: spec.measure ? asItStands(measureFor(sample, spec)) : undefined,
    }));
    const coordinates = (this.coordinates = model.absorb(values));
    this.shocks = model.shocksAt(coordinates);
    const process = model.variance.logProcess?.(model.part('variance', coordinates));
    this.outlook = process ? new LogOutlook(process, this.shocks) : null;
    this.canCollapse = Boolean(FAMILIES[spec.family].canCollapse);
    this.isGuarded = this.canCollapse && stable === 'auto';
    const lags = Math.max(spec.arch, spec.garch, spec.shockMa + 1);
    if (n < Math.max(spec.ar, spec.ma, lags)) {
      throw new Refusal(`${n} returns don't reach back as far as the model's lags. Use a longer sample.`);
    }

    // The rows that the likelihood didn't vouch for are taken one at a time, under the guard.
    const canStray = this.canCollapse || varianceRegressors.length > 0;
    const trusted = canStray ? Math.min(n, Math.max(vouched, lags)) : n;
    const { residuals, inverseVolatility, history } = filterSample(model, coordinates, trusted);
    this.guard = new Guard(meanSquare(residuals));
    for (let t = 0; t < trusted; t++) this.guard.observe(residuals[t]);
    const end = (this.end = new ModelFilter(this, history, this.guard, vouched >= n));
    for (let t = trusted; t < n; t++) {
      end.look(this.pushAt(sample, t));
      [residuals[t], inverseVolatility[t]] = [returns[t] - end.mean, 1 / end.volatility];
      if (this.guard.healthOf(end.volatility) !== 'sound') this.carried++;
      end.observe(sample, t);
    }
    multiply(residuals, residuals, inverseVolatility);
    [this.standardised, this.inverseVolatility] = [residuals, inverseVolatility];
  }

  step(shockBound = Infinity): Step {
    if (!this.steps.has(shockBound)) this.steps.set(shockBound, stepOf(this.model, this.coordinates, shockBound));
    return this.steps.get(shockBound) as Step;
  }

  pushAt({ meanRegressors, varianceRegressors }: RegressorValues, row: number): Push {
    const total = (place: keyof Push, columns: number[][]): number =>
      columns.reduce((sum, column, k) => sum + this.values[regressorParameter(place, k)] * column[row], 0);
    return { mean: total('mean', meanRegressors), variance: total('variance', varianceRegressors) };
  }

  finiteSteps(horizon: number): number {
    return this.outlook?.finiteSteps(horizon) ?? horizon;
  }

  filter(): ModelFilter {
    return this.end.copy();
  }

  cumulativeWeights(horizon: number): Vector | null {
    const { ar, ma } = this.model.mean.polynomials(this.coordinates);
    if (ar.length + ma.length === 0) return null;
    const impulse = filled(horizon, (j) => (j === 0 ? 1 : -(ma[j - 1] ?? 0)));
    return autoregression(autoregression(impulse, ar), [1]);
  }
}

export const hasExploded = ({ standardised }: Forecaster): boolean =>
  !(meanSquare(standardised) < EXPLODED_MEAN_SQUARE);
