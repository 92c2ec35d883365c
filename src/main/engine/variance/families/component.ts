import type { Term } from '../../symbolic/term';
import type { VarianceFamily } from '../family';
import { halfLifeOf } from '../half-life';
import { omegaParameter, squareScaling, weightParameters } from '../power/model';
import { linearProperties } from '../power/properties';

/** With no quick part, the trend is GARCH. */
function fromGarch({ arch1, garch1, ...rest }: Record<string, number>): Record<string, number> {
  return {
    ...rest,
    arch1: 0,
    garch1: Math.max(arch1, 0.8 * garch1),
    trendPersistence: arch1 + garch1,
    trendArch: arch1,
  };
}

/**
 * Engle and Lee, from a presample q of s²:
 *   q = omega + trendPersistence q(t−1) + trendArch (e² − σ²)(t−1)
 *   σ² = q + arch1 (e² − q)(t−1) + garch1 (σ² − q)(t−1)
 */
export const component: VarianceFamily = (_, scale) => ({
  parameters: [
    omegaParameter(squareScaling(scale)()),
    ...weightParameters('arch', 1),
    ...weightParameters('garch', 1),
    { name: 'trendPersistence', lower: 0, upper: 1, nullValue: null },
    { name: 'trendArch', lower: 0, upper: 1 },
  ],
  constraints: [
    { name: 'trendArch, which may not exceed garch1,', row: [0, 0, -1, 0, 1], limit: 0 },
    { name: 'arch1 + garch1, which may not exceed trendPersistence,', row: [0, 1, 1, -1, 0], limit: 0 },
  ],
  regressorScaling: squareScaling(scale),
  equation([omega, arch, garch, trendPersistence, trendArch], { square, state }, { remember, startVariance }) {
    const slow = remember(
      () => trend.times(trendPersistence).plus(square.minus(state).times(trendArch)),
      startVariance.times(trendPersistence),
    )();
    const trend: Term = slow.plus(omega);
    const quick = remember(() => square.minus(trend).times(arch).plus(state.minus(trend).times(garch)), 0)();
    return { intercept: omega, carried: slow.plus(quick) };
  },
  start({ reaction, memory, variance }) {
    const trendPersistence = Math.min(0.9995, 1 - (1 - reaction - Math.abs(memory)) / 4);
    return [
      variance * (1 - trendPersistence),
      0.7 * reaction,
      0.95 * Math.abs(memory),
      trendPersistence,
      0.4 * reaction,
    ];
  },
  // A quick part that lasts days, and a trend that only drifts.
  furtherStarts: [
    [0.01, 0.1, 0.3, 0.99, 0.06],
    [0.001, 0.1, 0.88, 0.9999, 0.003],
  ],
  doubtfulStarts: [
    [0.005, 0.15, 0.05, 0.995, 0.02],
    [1e-4, 0.1, 0.7, 0.9999, 0.002],
    [1e-4, 0.2, 0.1, 0.9999, 0.001],
    [0.05, 0.05, 0.1, 0.95, 0.08],
  ],
  properties([omega, arch, garch, trendPersistence, trendArch], _, exogenous) {
    const quick = arch + garch;
    // Each part answers a surprise in e², and then fades at its own rate.
    const response = [arch + trendArch, -(arch * trendPersistence + trendArch * quick)];
    const level = omega / (1 - trendPersistence) + exogenous / (1 - quick);
    const halfLife = (): number => halfLifeOf([response], [trendPersistence + quick, -trendPersistence * quick]);
    return linearProperties(trendPersistence, level, halfLife);
  },
  contains: { family: 'garch', translate: fromGarch },
});
