import type { FittedModel, Push } from './fitted-model';

function copies(values: number[], count: number): Float64Array {
  const result = new Float64Array(values.length * count);
  for (let i = 0; i < result.length; i++) result[i] = values[i % values.length];
  return result;
}

/**
 * Continuations of one fitted model, moved a period at a time by shocks that are drawn or observed. A path holds only
 * what its past adds to the coming periods, so a step's cost doesn't depend on the sample's length.
 */
export class Paths {
  /** Of the coming period on each path, once `look` has been called. */
  readonly mean: Float64Array;
  readonly volatility: Float64Array;
  private readonly state: Float64Array;
  private readonly pendingMean: Float64Array;
  private readonly pendingState: Float64Array;

  constructor(
    readonly model: FittedModel,
    count: number,
  ) {
    this.mean = new Float64Array(count);
    this.volatility = new Float64Array(count);
    this.state = new Float64Array(count);
    this.pendingMean = copies(model.pendingMean, count);
    this.pendingState = copies(model.pendingState, count);
  }

  /** Finds the coming period's mean and volatility. */
  look(push: Push): void {
    const { mean, volatility, state, pendingMean, pendingState } = this;
    const { level, projection, ar } = this.model;
    const { lags, intercept } = projection;
    for (let path = 0; path < mean.length; path++) {
      mean[path] = level + push.mean + (ar.length ? pendingMean[path * ar.length] : 0);
      state[path] = intercept + push.variance + (lags ? pendingState[path * lags] : 0);
      volatility[path] = projection.volatilityOf(state[path]);
    }
  }

  /** Ends the period with a shock z for each path. */
  advance(shocks: Float64Array): void {
    const { mean, volatility, state, pendingMean, pendingState } = this;
    const { level, projection, ar, ma } = this.model;
    const { lags } = projection;
    for (let path = 0; path < mean.length; path++) {
      const z = shocks[path];
      const residual = volatility[path] * z;
      const deviation = mean[path] - level + residual;
      for (let l = 0, at = path * ar.length; l < ar.length; l++, at++) {
        pendingMean[at] = (l + 1 < ar.length ? pendingMean[at + 1] : 0) + ar[l] * deviation + ma[l] * residual;
      }
      for (let l = 0, at = path * lags; l < lags; l++, at++) {
        pendingState[at] = (l + 1 < lags ? pendingState[at + 1] : 0) + projection.carry(l, state[path], z);
      }
    }
  }
}
