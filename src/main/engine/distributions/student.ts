import type { Vector } from '../numerics/matrices';
import { betainc, betaincinv, logGamma } from '../numerics/special';
import type { Scaling } from '../parameter';
import { drawGamma, drawNormal } from '../random/variates';
import { numerical } from '../symbolic/numerical';
import { log1p, ONE } from '../symbolic/term';
import { densityOf, type Distribution, type LogDensity, type Shocks } from './distribution';

/** The search is over 1/ν, in which the likelihood stays curved all the way to the normal. */
const reciprocal: Scaling = {
  report: (x) => 1 / x,
  absorb: (shape) => 1 / shape,
  slope: (x) => -1 / x ** 2,
};
const AS_GOOD_AS_NORMAL = 1e-6;

/** ln f(0), at x = 1/ν. Near the normal, ln Γ((ν+1)/2) − ln Γ(ν/2) would cancel, so it takes a series. */
function logHeight(x: number): number {
  const ratio =
    x > 0.01
      ? logGamma((1 / x + 1) / 2) - logGamma(1 / (2 * x)) + Math.log(2 * x) / 2
      : -x / 4 + x ** 3 / 24 - x ** 5 / 20 + (17 * x ** 7) / 112;
  return ratio - (Math.log(2 * Math.PI) + Math.log1p(-2 * x)) / 2;
}

/** f(z) ∝ (1 + z²/(ν−2))^(−(ν+1)/2) */
const logDensity: LogDensity = (z, [x]) => {
  const shape = ONE.over(x);
  const [height] = numerical(([at]) => [logHeight(at)], [x]);
  return log1p(z.squared().over(shape.minus(2)))
    .times(shape.plus(1).times(-0.5))
    .plus(height);
};

function studentShocks([x]: Vector): Shocks {
  const shape = 1 / x;
  const spread = shape - 2;
  return {
    ...densityOf(logDensity, [x]),
    cdf(z) {
      const share = (z * z) / (spread + z * z);
      const tails =
        share < 0.5 ? betainc(share, 0.5, shape / 2, true, true) : betainc(spread / (spread + z * z), shape / 2, 0.5);
      return z < 0 ? tails / 2 : 1 - tails / 2;
    },
    quantile(probability) {
      const share = betaincinv(2 * Math.min(probability, 1 - probability), 0.5, shape / 2, true);
      return Math.sign(probability - 0.5) * Math.sqrt((spread * share) / (1 - share));
    },
    draw: (uniform) => drawNormal(uniform) * Math.sqrt(spread / (2 * drawGamma(uniform, shape / 2))),
    absoluteMean: () => (2 * Math.exp(logHeight(x)) * spread) / (shape - 1),
    mode: 0,
    cornerPower: 2,
    momentLimit: shape,
    exponentialLimit: 0,
  };
}

export const student: Distribution = {
  parameters: [
    {
      name: 'shape',
      lower: AS_GOOD_AS_NORMAL,
      upper: 1 / 2.05,
      neutral: AS_GOOD_AS_NORMAL,
      nullValue: null,
      scaling: reciprocal,
    },
  ],
  starts: [[1 / 8], [1 / 4]],
  smooth: true,
  logDensity,
  at: studentShocks,
};
