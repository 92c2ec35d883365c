import type { VarianceFamily } from '../family';
import { omegaParameter, powerModel, squareScaling, weightParameters } from '../power/model';

/** Engle and Ng: σ² = omega + arch1 (e − leverage1 σ)²(t−1) + garch1 σ²(t−1) */
export const ngarch: VarianceFamily = (spec, scale) => ({
  ...powerModel(spec, {
    lags: 1,
    term: ([, arch, leverage, garch], { residual, volatility, state }) =>
      residual.minus(volatility.times(leverage)).squared().times(arch).plus(state.times(garch)),
  }),
  parameters: [
    omegaParameter(squareScaling(scale)()),
    ...weightParameters('arch', 1),
    { name: 'leverage1', lower: -20, upper: 20 },
    ...weightParameters('garch', 1),
  ],
  constraints: [],
  regressorScaling: squareScaling(scale),
  start({ reaction, memory, asymmetry, variance }) {
    const garch = Math.max(0, memory - reaction * asymmetry ** 2);
    return [variance * Math.max(1e-4, 1 - reaction - memory), reaction, asymmetry, garch];
  },
  contains: { family: 'garch' },
});
