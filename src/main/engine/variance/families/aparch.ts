import { numbered } from '@shared/models/families';
import { vectorOf } from '../../numerics/matrices';
import type { Scaling } from '../../parameter';
import type { VarianceFamily } from '../family';
import {
  atLag,
  memoryConstraint,
  omegaParameter,
  powerModel,
  weightParameters,
  type PowerEquation,
} from '../power/model';

/** At power 2, a rise has the weight arch (1 − leverage)² and a fall arch (1 + leverage)². */
function fromGjr(values: Record<string, number>, lags: number): Record<string, number> {
  const translated: Record<string, number> = { ...values, power: 2 };
  for (let lag = 1; lag <= lags; lag++) {
    const rise = Math.sqrt(Math.max(0, values[`arch${lag}`]));
    const fall = Math.sqrt(Math.max(0, values[`arch${lag}`] + values[`leverage${lag}`]));
    translated[`arch${lag}`] = ((rise + fall) / 2) ** 2;
    translated[`leverage${lag}`] = rise + fall > 0 ? (fall - rise) / (rise + fall) : 0;
  }
  return translated;
}

/** Keeps the base of the power positive where leverage is ±1. */
const TINY = 1e-100;

/** σ^d = omega + Σ arch_i (|e| − leverage_i e)^d (t−i) + Σ garch_j σ^d(t−j), with d = power */
export const aparch: VarianceFamily = (spec, scale) => {
  const { arch, garch } = spec;
  const powerIndex = 1 + 2 * arch + garch;
  /** The state is in units of scale^power. */
  const stateScaling = (size: number): Scaling => ({
    report: (value, x) => (value * scale ** x[powerIndex]) / size,
    absorb: (reported, x) => (reported * size) / scale ** x[powerIndex],
  });
  const parameters = [
    omegaParameter(stateScaling(1)),
    ...weightParameters('arch', arch),
    ...numbered('leverage', arch).map((name) => ({ name, lower: -1, upper: 1, margin: 1e-4 })),
    ...weightParameters('garch', garch),
    // Below a power of 1/2 the score of the mean has no variance, so no standard error exists.
    { name: 'power', lower: 0.5, upper: 4, neutral: 2, nullValue: 2 },
  ];
  const term: PowerEquation['term'] = (x, { residual, size, state }, l) => {
    const base = size.minus(residual.times(atLag(x, 1 + arch, arch, l))).plus(TINY);
    return base
      .to(x[powerIndex])
      .times(atLag(x, 1, arch, l))
      .plus(state.times(atLag(x, 1 + 2 * arch, garch, l)));
  };
  return {
    ...powerModel(spec, { lags: Math.max(arch, garch), term }, powerIndex),
    hasCorner: true,
    parameters,
    constraints: memoryConstraint(parameters),
    regressorScaling: stateScaling,
    start({ reaction, memory, asymmetry, power, variance, spread }) {
      const tilt = 0.9 * asymmetry;
      // Roughly E(|z| − tilt·z)^power, so that the shocks keep their share of the persistence.
      const shockMean = ((0.82 + 0.18 * (power - 1) ** 2) * ((1 + tilt) ** power + (1 - tilt) ** power)) / 2;
      return [
        variance ** (power / 2) * Math.max(1e-4, 1 - reaction - (garch ? memory : 0)),
        ...spread(reaction / shockMean, arch),
        ...vectorOf(arch, () => tilt),
        ...spread(memory, garch),
        power,
      ];
    },
    contains: { family: 'gjr', translate: (values) => fromGjr(values, arch) },
  };
};
