import { numbered } from '@shared/models/families';
import { unitVector, type Vector } from '../numerics/matrices';
import { sum } from '../numerics/vectors';
import { unbounded, type Scaling } from '../parameter';
import type { VarianceFamily } from './family';
import { logModel, memoryParameters, newsParameter, twoComponents } from './log-model';
import type { LagCoefficients } from './lag-form';

/** h = omega + Σ arch_i (|z(t−i)| − m) + Σ leverage_i z(t−i) + Σ garch_j h(t−j), from a presample h of ln s². */
export const egarch: VarianceFamily = ({ arch, garch }, scale) => {
  const firstGarch = 1 + 2 * arch;
  const size = firstGarch + garch;
  const coefficients = (x: Vector): LagCoefficients => ({
    omega: x[0],
    arch: x.slice(1, 1 + arch),
    leverage: x.slice(1 + arch, firstGarch),
    garch: x.slice(firstGarch, size),
    start: null,
  });
  // A change of unit shifts h by ln scale², and so omega by (1 − Σ garch) times that.
  const shift = 2 * Math.log(scale);
  const omegaScaling: Scaling = {
    report: (omega, x) => omega + shift * (1 - sum(x, firstGarch, size)),
    absorb: (reported, x) => reported - shift * (1 - sum(x, firstGarch, size)),
    slopes: (_, x) => ({ own: 1, siblings: x.map((_, j) => (j >= firstGarch && j < size ? -shift : 0)) }),
  };
  const parameters = [
    unbounded('omega', omegaScaling),
    ...[...numbered('arch', arch), ...numbered('leverage', arch)].map(newsParameter),
    ...memoryParameters(garch),
  ];
  const slopes = parameters.map((_, index) => coefficients(unitVector(size, index)));
  return {
    ...logModel(parameters, { size, lags: Math.max(arch, garch), coefficients, slopes: (_, index) => slopes[index] }),
    start({ reaction, memory, asymmetry, variance, spread }) {
      const persistence = garch ? reaction + memory : 0;
      return [
        (1 - persistence) * Math.log(variance),
        ...spread(2 * reaction * (1 - asymmetry * asymmetry), arch),
        ...spread(-2 * reaction * asymmetry, arch),
        ...spread(persistence, garch),
      ];
    },
    furtherStarts: twoComponents(garch, arch - 1).map(({ garch: memory, ma }) => [
      0,
      ...[0.12, -0.1].flatMap((news) => [news, ...ma.map((weight) => news * weight)]),
      ...memory,
    ]),
    derived: (reported, m) => [
      {
        name: 'omegaUncentred',
        value: reported[0] - m * sum(reported, 1, 1 + arch),
        byParameter: reported.map((_, j) => (j === 0 ? 1 : j <= arch ? -m : 0)),
        byAbsoluteMean: -sum(reported, 1, 1 + arch),
      },
    ],
  };
};
