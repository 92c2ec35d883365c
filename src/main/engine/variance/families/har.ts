import { HAR_SPANS } from '@shared/models/first-order-families';
import { dot, vectorOf, zeros } from '../../numerics/matrices';
import { filled } from '../../numerics/vectors';
import { linearScaling, unbounded, UNSCALED } from '../../parameter';
import { max, sumOf, weighted, ZERO } from '../../symbolic/term';
import type { VarianceFamily } from '../family';
import { halfLifeOf } from '../half-life';
import { linearProperties } from '../power/properties';

/**
 * Corsi: x̂ = omega + daily x(t−1) + weekly (mean of 5) + monthly (mean of 22), no less than `floor`, and σ² = scale x̂.
 * Its values come from least squares, in estimation/har.ts. On a simulated path, x = x̂ (1 + dispersion (z² − 1)).
 */
export const har: VarianceFamily = (_, returnScale, measureSize) => ({
  parameters: [
    unbounded('omega', linearScaling(measureSize)),
    ...['daily', 'weekly', 'monthly'].map((name) => unbounded(name)),
    {
      name: 'scale',
      lower: 0,
      upper: Infinity,
      nullValue: null,
      scaling: linearScaling(returnScale ** 2 / measureSize),
    },
    { name: 'floor', lower: 0, upper: Infinity, nullValue: null, scaling: linearScaling(measureSize) },
    { name: 'dispersion', lower: 0, upper: 1, nullValue: null },
  ],
  constraints: [],
  regressorScaling: () => UNSCALED,
  equation([omega, daily, weekly, monthly, scale, floor], { measure }, { remember, average }) {
    const past = remember(
      () => measure,
      average((period) => period.measure),
    );
    const means = HAR_SPANS.map((span) => sumOf(filled(span, (l) => past(l + 1))).over(span));
    return { intercept: ZERO, carried: max(weighted([daily, weekly, monthly], means).plus(omega), floor).times(scale) };
  },
  drawMeasure: ([, , , , scale, , dispersion], { state, square }) =>
    state.plus(square.minus(state).times(dispersion)).over(scale),
  start: () => zeros(7),
  properties([omega, daily, weekly, monthly, scale]) {
    const weights = vectorOf(HAR_SPANS[2], (l) =>
      dot(
        [daily, weekly, monthly],
        HAR_SPANS.map((span) => Number(l < span) / span),
      ),
    );
    const persistence = daily + weekly + monthly;
    return linearProperties(persistence, (scale * omega) / (1 - persistence), () => halfLifeOf([weights], weights));
  },
});
