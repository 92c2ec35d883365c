import { ONE, ZERO } from '../../symbolic/term';
import type { VarianceFamily } from '../family';
import { powerModel, squareScaling } from '../power/model';

/** σ² = decay σ²(t−1) + (1 − decay) e²(t−1) */
export const ewma: VarianceFamily = (spec, scale) => ({
  ...powerModel(spec, {
    lags: 1,
    omega: () => ZERO,
    term: ([decay], { square, state }) => square.times(ONE.minus(decay)).plus(state.times(decay)),
  }),
  parameters: [{ name: 'decay', lower: 0, upper: 1, margin: 1e-8, nullValue: null }],
  constraints: [],
  regressorScaling: squareScaling(scale),
  start: ({ reaction }) => [1 - 0.7 * reaction],
});
