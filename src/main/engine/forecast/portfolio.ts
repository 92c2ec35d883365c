import { Refusal } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import type { Dependence, Estimates } from '@shared/results/forecast';
import { buffers } from '../numerics/vectors';
import type { Sample } from '../sample';
import { CorrelationPaths } from './correlation-paths';
import { FittedModel } from './fitted-model';

const ALONE: Dependence = { secondMoments: [[1]], a: 0, b: 0 };
const BROKEN_FILTER =
  "At these estimates the model's residuals explode on these returns, so it has no forecast. Check the returns' unit " +
  'and their extremes, refit the model, or use GJR, whose filter is always stable.';

/** Fitted series with their weights and correlation, at the end of their sample. One series is a portfolio of one. */
export class Portfolio {
  readonly assets: FittedModel[];
  readonly correlation: CorrelationPaths;
  /** L_t⁻¹ z_t, a column for each asset: the past shocks without the correlation of their day. */
  readonly innovations: Float64Array[];
  /** The conditional volatility of the weighted sum, through the sample. */
  readonly volatility: Float64Array;

  constructor(
    spec: ModelSpec,
    { parameters, dependence }: Estimates,
    samples: Sample[],
    readonly weights: number[],
  ) {
    const assets = (this.assets = samples.map((sample, i) => new FittedModel(spec, parameters[i], sample)));
    if (assets.some(({ hasExploded }) => hasExploded)) throw new Refusal(BROKEN_FILTER);
    const correlation = (this.correlation = new CorrelationPaths(dependence ?? ALONE));
    const n = samples[0].returns.length;
    const volatility = (this.volatility = new Float64Array(n));
    if (!dependence) {
      this.innovations = [assets[0].standardised];
      for (let t = 0; t < n; t++) volatility[t] = 1 / assets[0].inverseVolatility[t];
      return;
    }
    const [z, exposures] = buffers(2, assets.length);
    this.innovations = buffers(assets.length, n);
    for (let t = 0; t < n; t++) {
      for (let i = 0; i < z.length; i++) {
        z[i] = assets[i].standardised[t];
        exposures[i] = weights[i] / assets[i].inverseVolatility[t];
      }
      correlation.focus(0);
      volatility[t] = correlation.volatilityOf(exposures);
      correlation.advance(z);
      correlation.decorrelate(z);
      for (let i = 0; i < z.length; i++) this.innovations[i][t] = z[i];
    }
  }

  /** A weighted sum of the shocks has a known distribution only if there is one, or all are normal. */
  get hasKnownShocks(): boolean {
    return this.assets.length === 1 || this.assets[0].spec.distribution === 'normal';
  }
}
