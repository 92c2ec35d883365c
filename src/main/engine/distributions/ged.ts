import { quickPower } from '../numerics/exponential';
import type { Vector } from '../numerics/matrices';
import { gammainc, gammaincinv, logGamma } from '../numerics/special';
import { drawGamma, drawSign } from '../random/variates';
import { numerical } from '../symbolic/numerical';
import { roundedAbs } from '../symbolic/series';
import { exp, log } from '../symbolic/term';
import { densityOf, type Distribution, type LogDensity, type Shocks } from './distribution';

/** ln a, where a² = Γ(1/v)/Γ(3/v) gives unit variance. The usual λ is a·2^(−1/v). */
export function gedLogWidth(shape: number): number {
  return (logGamma(1 / shape) - logGamma(3 / shape)) / 2;
}

/** f(z) = v exp(−|z/a|^v) / (2a Γ(1/v)) */
const logDensity: LogDensity = (z, [shape], rounding) => {
  const constants = ([v]: Vector): Vector => [gedLogWidth(v), Math.log(v / 2) - gedLogWidth(v) - logGamma(1 / v)];
  const [logWidth, logHeight] = numerical(constants, [shape], 2);
  return logHeight.minus(exp(log(roundedAbs(z, rounding)).minus(logWidth).times(shape)));
};

export function gedShocks(shape: number): Shocks {
  const index = 1 / shape;
  const width = Math.exp(gedLogWidth(shape));
  return {
    ...densityOf(logDensity, [shape]),
    cdf(z) {
      const tails = gammainc(Math.min(Math.abs(z / width) ** shape, 1e6), index, true, true);
      return z < 0 ? tails / 2 : 1 - tails / 2;
    },
    quantile(probability) {
      const tails = 2 * Math.min(probability, 1 - probability);
      return Math.sign(probability - 0.5) * width * gammaincinv(tails, index, true) ** index;
    },
    draw: (uniform) => drawSign(uniform) * width * quickPower(drawGamma(uniform, index), index),
    absoluteMean: () => width * Math.exp(logGamma(2 * index) - logGamma(index)),
    mode: 0,
    cornerPower: shape,
    momentLimit: Infinity,
    exponentialLimit: shape > 1 ? Infinity : shape === 1 ? Math.SQRT2 : 0,
  };
}

export const ged: Distribution = {
  // Below a shape of 1/2 the score of the mean has no variance, so no standard error exists.
  parameters: [{ name: 'shape', lower: 0.5, upper: 20, neutral: 2, nullValue: 2 }],
  starts: [[1.5], [1.1]],
  at: ([shape]) => gedShocks(shape),
  logDensity,
};
