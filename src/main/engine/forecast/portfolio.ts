import { Refusal } from '@shared/errors';
import type { ForecasterSpec } from '@shared/models/auto';
import type { Guarding } from '@shared/models/estimators';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import { isBlend, type BlendEstimates } from '@shared/results/blend';
import type { Dependence, Estimates } from '@shared/results/forecast';
import { Blend } from '../blend/blend';
import { studentShocks } from '../correlation/joint-shocks';
import type { Shocks } from '../distributions/distribution';
import { buffers, centred, meanSquare } from '../numerics/vectors';
import type { Sample } from '../sample';
import { CorrelationPaths } from './correlation-paths';
import { FittedModel, hasExploded } from './fitted-model';
import type { Forecaster } from './forecaster';

const ALONE: Dependence = { secondMoments: [[1]], a: 0, b: 0 };
const BROKEN_FILTER =
  "At these estimates the model's residuals explode on these returns, so it has no forecast. Check the returns' unit " +
  'and their extremes, refit the model, or use GJR, whose filter is always stable.';

export interface PortfolioInput {
  model: ForecasterSpec;
  estimates: Estimates;
  samples: Sample[];
  weights: number[];
  guarding: Guarding;
}

export function forecasterOf(
  model: ForecasterSpec,
  estimates: Estimates['parameters'][number],
  sample: Sample,
  guarding: Guarding,
): Forecaster {
  if (isBlend<BlendEstimates>(estimates)) return new Blend(estimates, sample, guarding);
  return new FittedModel(model as ModelSpec, estimates, sample, guarding);
}

/** With a mean of 0 and a variance of 1. Raw residuals would change the persistence of the paths that they drive. */
export function rescaled(values: Float64Array): Float64Array {
  const deviations = centred(values);
  const size = Math.sqrt(meanSquare(deviations));
  return deviations.map((value) => value / size);
}

/** Fitted series with their weights and correlation, at the end of their sample. One series is a portfolio of one. */
export class Portfolio {
  readonly assets: Forecaster[];
  readonly weights: number[];
  readonly correlation: CorrelationPaths;
  /** L_t⁻¹ z_t, rescaled, a column for each asset: the past shocks without the correlation of their day. */
  readonly innovations: Float64Array[];
  /** The conditional volatility of the weighted sum, through the sample. */
  readonly volatility: Float64Array;
  /** Each asset's fitted distribution; null for blends. */
  readonly shocks: Shocks[] | null;
  readonly areNormal: boolean;
  /** Of a multivariate t that joins the shocks. Normal ones take on its margins, and others keep their own. */
  readonly shape: number | undefined;
  /** The distribution that each asset's shocks are drawn from; null for blends. */
  readonly margins: Shocks[] | null;
  /** That of any weighted sum of the shocks, which is known only if there is one, or all were fitted as normal. */
  readonly knownShocks: Shocks | null;
  /** Whether that t feeds a model in ln σ², which then has no expected variance beyond one period. */
  readonly hasInfiniteVariance: boolean;

  constructor({ model, estimates: { parameters, dependence }, samples, weights, guarding }: PortfolioInput) {
    const assets = (this.assets = samples.map((sample, i) => forecasterOf(model, parameters[i], sample, guarding)));
    if (assets.some(hasExploded)) throw new Refusal(BROKEN_FILTER);
    this.weights = weights;
    this.shocks = model.family === 'auto' ? null : assets.flatMap(({ shocks }) => shocks ?? []);
    this.areNormal = model.family !== 'auto' && model.distribution === 'normal';
    this.shape = dependence?.shape;
    const student = this.areNormal && this.shape ? studentShocks(this.shape) : null;
    this.margins = this.shocks?.map((own) => student ?? own) ?? null;
    this.knownShocks = (assets.length === 1 || this.areNormal ? this.margins?.[0] : null) ?? null;
    this.hasInfiniteVariance = student !== null && model.family !== 'auto' && Boolean(FAMILIES[model.family].inLogs);
    const correlation = (this.correlation = new CorrelationPaths(dependence ?? ALONE));
    const n = samples[0].returns.length;
    const volatility = (this.volatility = new Float64Array(n));
    if (!dependence) {
      this.innovations = [rescaled(assets[0].standardised)];
      for (let t = 0; t < n; t++) volatility[t] = Math.abs(weights[0]) / assets[0].inverseVolatility[t];
      return;
    }
    const [z, exposures] = buffers(2, assets.length);
    const innovations = buffers(assets.length, n);
    for (let t = 0; t < n; t++) {
      for (let i = 0; i < z.length; i++) {
        z[i] = assets[i].standardised[t];
        exposures[i] = weights[i] / assets[i].inverseVolatility[t];
      }
      correlation.focus(0);
      volatility[t] = correlation.volatilityOf(exposures);
      correlation.advance(z);
      correlation.decorrelate(z);
      for (let i = 0; i < z.length; i++) innovations[i][t] = z[i];
    }
    this.innovations = innovations.map(rescaled);
  }
}
