import { Refusal } from '@shared/errors';
import { regressorParameter } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { Shocks } from '../distributions/distribution';
import { Model } from '../model';
import type { Vector } from '../numerics/matrices';
import { autoregression } from '../numerics/polynomials';
import { NO_ROUNDING } from '../numerics/rounding';
import { filled, meanSquare } from '../numerics/vectors';
import type { Sample, StandardColumn } from '../sample';
import type { RegressorValues } from '../simulation/asset';
import type { Projection } from '../variance/family';
import { EXPLODED_MEAN_SQUARE } from '../whittle/fit';

/** What the regressors add to the mean, and to the variance's state, in one period. */
export interface Push {
  mean: number;
  variance: number;
}

const asItStands = (values: number[]): StandardColumn => ({ values: new Float64Array(values), size: 1 });

/** A model at given parameters that has filtered a sample, in the units of the returns. It knows nothing later. */
export class FittedModel {
  readonly shocks: Shocks;
  readonly projection: Projection;
  readonly level: number;
  /** Padded to one length. */
  readonly ar: Vector;
  readonly ma: Vector;
  readonly standardised: Float64Array;
  readonly inverseVolatility: Float64Array;
  /** What the sample adds to the coming periods' deviations from `level`, and to their variance states. */
  readonly pendingMean: Vector;
  readonly pendingState: Vector;

  constructor(
    readonly spec: ModelSpec,
    private readonly values: Record<string, number>,
    { returns, meanRegressors, varianceRegressors }: Sample,
  ) {
    const n = returns.length;
    const model = new Model(spec, {
      returns: new Float64Array(returns),
      centre: 0,
      scale: 1,
      meanRegressors: meanRegressors.map(asItStands),
      varianceRegressors: varianceRegressors.map(asItStands),
    });
    const coordinates = model.absorb(values);
    const [mean, variance] = [model.part('mean', coordinates), model.part('variance', coordinates)];
    const shocks = (this.shocks = model.distribution.at(model.part('distribution', coordinates)));
    const projection = (this.projection = model.variance.projection(variance, shocks));
    const meanLags = Math.max(spec.ar, spec.ma);
    if (n < Math.max(meanLags, projection.lags)) {
      throw new Refusal(`${n} returns don't reach back as far as the model's lags. Use a longer sample.`);
    }
    const [residuals, exogenous] = [new Float64Array(n), new Float64Array(n)];
    model.mean.residuals(mean, residuals);
    model.exogenous(coordinates, exogenous);
    const { inverseVolatility } = model.variance.recursion(n)(variance, {
      residuals,
      observed: n,
      startVariance: meanSquare(residuals),
      exogenous,
      absoluteMean: shocks.absoluteMean().value,
      rounding: NO_ROUNDING,
    });
    const z = (this.standardised = new Float64Array(n));
    for (let t = 0; t < n; t++) z[t] = residuals[t] * inverseVolatility[t];
    const { ar, ma } = model.mean.polynomials(mean);
    this.inverseVolatility = inverseVolatility;
    this.level = spec.mean === 'constant' ? values.mean : 0;
    this.ar = filled(meanLags, (l) => ar[l] ?? 0);
    this.ma = filled(meanLags, (l) => -(ma[l] ?? 0));
    this.pendingMean = pending(
      n,
      meanLags,
      (l, t) => this.ar[l] * (returns[t] - this.level) + this.ma[l] * residuals[t],
    );
    this.pendingState = pending(n, projection.lags, (l, t) =>
      projection.carry(l, projection.stateOf(1 / inverseVolatility[t]), z[t]),
    );
  }

  get hasExploded(): boolean {
    return !(meanSquare(this.standardised) < EXPLODED_MEAN_SQUARE);
  }

  pushAt({ meanRegressors, varianceRegressors }: RegressorValues, row: number): Push {
    const total = (place: keyof Push, columns: number[][]): number =>
      columns.reduce((sum, column, k) => sum + this.values[regressorParameter(place, k)] * column[row], 0);
    return { mean: total('mean', meanRegressors), variance: total('variance', varianceRegressors) };
  }

  expectedReturns(pushes: Push[]): Vector {
    const known = pushes.map(({ mean }, step) => mean + (this.pendingMean[step] ?? 0));
    return autoregression(known, this.ar).map((deviation) => this.level + deviation);
  }

  /** E σ² at each step; null where only simulation can find it. */
  expectedVariances(pushes: Push[]): Vector | null {
    const { projection, pendingState } = this;
    return projection.expectedVariances(
      pushes.map(({ variance }, step) => projection.intercept + variance + (pendingState[step] ?? 0)),
    );
  }

  /** Ψ_j = ψ_0 + … + ψ_j: the weight of a residual in the sum of its own return and the j after it. */
  cumulativeWeights(horizon: number): Vector {
    const impulse = filled(horizon, (j) => (j === 0 ? 1 : (this.ma[j - 1] ?? 0)));
    return autoregression(autoregression(impulse, this.ar), [1]);
  }
}

/** For each coming period, the sum of the terms that reach it from the last of n observations. */
function pending(n: number, lags: number, term: (lag: number, time: number) => number): Vector {
  return filled(lags, (step) => {
    let total = 0;
    for (let lag = step; lag < lags; lag++) total += term(lag, n + step - lag - 1);
    return total;
  });
}
