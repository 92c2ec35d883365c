// ARCH, GARCH, IGARCH and GJR: one equation in σ², with terms left out or tied.
import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import { filled } from '../../numerics/vectors';
import type { VarianceFamily, VarianceModel } from '../family';
import {
  atLag,
  LARGEST_REACTION,
  memoryConstraint,
  omegaParameter,
  powerModel,
  squareScaling,
  weightParameters,
  type PowerEquation,
} from '../power/model';

/** σ² = omega + Σ arch_i e²(t−i) + Σ leverage_i e²(t−i) [e(t−i) < 0] + Σ garch_j σ²(t−j) */
function squaredModel(spec: ModelSpec, scale: number, leverages: number): VarianceModel {
  const { arch, garch } = spec;
  const parameters = [
    omegaParameter(squareScaling(scale)()),
    ...weightParameters('arch', arch),
    ...numbered('leverage', leverages).map((name) => ({ name, lower: -Infinity, upper: LARGEST_REACTION })),
    ...weightParameters('garch', garch),
  ];
  const term: PowerEquation['term'] = (x, { square, fall, state }, l) =>
    square
      .times(atLag(x, 1, arch, l))
      .plus(fall.times(atLag(x, 1 + arch, leverages, l)))
      .plus(state.times(atLag(x, 1 + arch + leverages, garch, l)));
  const fallsRaiseVariance = filled(leverages, (i) => ({
    name: `arch${i + 1} + leverage${i + 1}, the weight of a fall,`,
    row: parameters.map((_, j) => (j === 1 + i || j === 1 + arch + i ? -1 : 0)),
    limit: 0,
  }));
  return {
    ...powerModel(spec, { lags: Math.max(arch, garch), term }),
    parameters,
    constraints: [...fallsRaiseVariance, ...memoryConstraint(parameters)],
    regressorScaling: squareScaling(scale),
    start: ({ reaction, memory, asymmetry, variance, spread }) => [
      variance * Math.max(1e-4, 1 - (arch ? reaction : 0) - (garch ? memory : 0)),
      ...spread(reaction * (leverages ? 1 - asymmetry : 1), arch),
      ...spread(2 * reaction * asymmetry, leverages),
      ...spread(memory, garch),
    ],
  };
}

export const garch: VarianceFamily = (spec, scale) => ({
  ...squaredModel(spec, scale, 0),
  contains: spec.garch ? { family: 'igarch' } : undefined,
});

export const gjr: VarianceFamily = (spec, scale) => ({
  ...squaredModel(spec, scale, spec.arch),
  contains: { family: 'garch' },
});

export const igarch: VarianceFamily = (spec, scale) => ({
  ...squaredModel(spec, scale, 0),
  constraints: [],
  unitSum: filled(spec.arch + spec.garch, (i) => i + 1),
});
