import { numbered } from '@shared/models/families';
import { sum } from '../../numerics/vectors';
import type { VarianceFamily } from '../family';
import { logModel, logOmega, memoryParameters, newsParameter, twoComponents } from '../log/model';

/** h = omega + Σ arch_i (|z(t−i)| − m) + Σ leverage_i z(t−i) + Σ garch_j h(t−j), from a presample h of ln s². */
export const egarch: VarianceFamily = ({ arch, garch }, scale) => {
  const firstGarch = 1 + 2 * arch;
  const parameters = [
    logOmega(scale, firstGarch, garch),
    ...[...numbered('arch', arch), ...numbered('leverage', arch)].map(newsParameter),
    ...memoryParameters(garch),
  ];
  return {
    ...logModel(parameters, (x) => ({
      omega: x[0],
      arch: x.slice(1, 1 + arch),
      leverage: x.slice(1 + arch, firstGarch),
      garch: x.slice(firstGarch, firstGarch + garch),
    })),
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
    derived: (reported, m) => ({ omegaUncentred: reported[0] - m * sum(reported, 1, 1 + arch) }),
  };
};
