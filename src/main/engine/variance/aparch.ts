import { numbered } from '@shared/models/families';
import { unitVector, vectorOf, type Vector } from '../numerics/matrices';
import { filled } from '../numerics/vectors';
import type { Scaling } from '../parameter';
import { aparchRecursion, type AparchCoefficients } from './aparch-recursion';
import type { VarianceFamily } from './family';
import { memoryConstraint, omegaParameter, weightParameters } from './power-parameters';
import { powerProjection } from './power-projection';
import { powerNewsImpact, powerProperties, type PowerProcess } from './power-properties';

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

export const aparch: VarianceFamily = (orders, scale) => {
  const { arch, garch } = orders;
  const powerIndex = 1 + 2 * arch + garch;
  /** The state is in units of scale^power. */
  const stateScaling = (size: number): Scaling => {
    const factor = (x: Vector): number => scale ** x[powerIndex] / size;
    return {
      report: (value, x) => value * factor(x),
      absorb: (reported, x) => reported / factor(x),
      slopes: (value, x) => ({
        own: factor(x),
        siblings: unitVector(x.length, powerIndex, value * factor(x) * Math.log(scale)),
      }),
    };
  };
  const parameters = [
    omegaParameter(stateScaling(1)),
    ...weightParameters('arch', arch),
    ...numbered('leverage', arch).map((name) => ({ name, lower: -1, upper: 1, margin: 1e-4 })),
    ...weightParameters('garch', garch),
    // Below a power of 1/2 the score of the mean has no variance, so no standard error exists.
    { name: 'power', lower: 0.5, upper: 4, neutral: 2, nullValue: 2 },
  ];
  const unpack = (x: Vector): AparchCoefficients => ({
    omega: x[0],
    arch: x.slice(1, 1 + arch),
    leverage: x.slice(1 + arch, 1 + 2 * arch),
    garch: x.slice(1 + 2 * arch, powerIndex),
    power: x[powerIndex],
  });
  const process = (x: Vector, exogenous: number): PowerProcess => {
    const { omega, arch: weights, leverage, garch: memory, power } = unpack(x);
    const multiplier = (l: number) => (z: number) =>
      (memory[l] ?? 0) + (l < arch ? weights[l] * (Math.abs(z) - leverage[l] * z) ** power : 0);
    return { power, intercept: omega + exogenous, multipliers: filled(Math.max(arch, garch), multiplier) };
  };
  return {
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
    recursion: (n) => aparchRecursion(n, orders, unpack),
    cornerPower: (x) => x[powerIndex],
    properties: (x, shocks, exogenous) => powerProperties(process(x, exogenous), shocks),
    newsImpact: (x, shocks, exogenous, variance) => powerNewsImpact(process(x, exogenous), shocks, variance),
    projection: (x, shocks) => powerProjection(process(x, 0), shocks),
    contains: { family: 'gjr', translate: (values) => fromGjr(values, arch) },
  };
};
