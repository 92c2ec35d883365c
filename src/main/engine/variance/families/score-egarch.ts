import type { VarianceFamily } from '../family';
import { logModel, logOmega, memoryParameters, newsParameter } from '../log/model';
import type { News } from '../log/news';

/** u = (v + 1) z²/(v − 2 + z²) − 1, the score of a t's ln σ², and sign(z)(u + 1). Both are bounded. */
const SCORE: News = {
  name: 'score',
  terms({ shock, magnitude, degrees }) {
    const weight = degrees.plus(1).over(shock.squared().plus(degrees.minus(2)));
    return [shock.squared().times(weight).minus(1), shock.times(magnitude).times(weight)];
  },
  hasMoment: () => true,
};

/** Harvey and Chakravarty's Beta-t-EGARCH: h = omega + arch1 u(t−1) + leverage1 (sign(z)(u + 1))(t−1) + garch1 h(t−1) */
export const scoreEgarch: VarianceFamily = (_, scale) => ({
  ...logModel(
    [logOmega(scale, 3, 1), ...['arch1', 'leverage1'].map(newsParameter), ...memoryParameters(1)],
    ([omega, arch, leverage, garch]) => ({ omega, arch: [arch], leverage: [leverage], garch: [garch] }),
    SCORE,
  ),
  start: ({ reaction, memory, asymmetry, variance }) => [
    (1 - reaction - memory) * Math.log(variance),
    reaction * (1 - asymmetry ** 2 / 2),
    -reaction * asymmetry,
    reaction + memory,
  ],
});
