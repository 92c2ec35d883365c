import { quickExp } from '../numerics/exponential';
import { roundedSign, roundedSize } from '../numerics/rounding';
import { digamma, gammainc, gammaincinv, logGamma } from '../numerics/special';
import { drawGamma, drawSign } from '../random/variates';
import type { Distribution, Shocks } from './distribution';

/** ln a, where a² = Γ(1/v)/Γ(3/v) gives unit variance. The usual λ is a·2^(−1/v). */
export function gedLogWidth(shape: number): number {
  return (logGamma(1 / shape) - logGamma(3 / shape)) / 2;
}

/** f(z) = v exp(−|z/a|^v) / (2a Γ(1/v)) */
export function gedShocks(shape: number): Shocks {
  const index = 1 / shape;
  const logWidth = gedLogWidth(shape);
  const logWidthSlope = (index * index * (3 * digamma(3 * index) - digamma(index))) / 2;
  const width = Math.exp(logWidth);
  const logHeight = Math.log(shape / 2) - logWidth - logGamma(index);
  const logHeightSlope = index - logWidthSlope + index * index * digamma(index);
  return {
    logDensity(z, { byShock, byParameter: [byShape] }, rounding) {
      let total = 0;
      for (let t = 0; t < z.length; t++) {
        const size = roundedSize(z[t], rounding);
        const log = Math.log(size) - logWidth;
        const term = quickExp(shape * log);
        total += term;
        byShock[t] = (-shape * term * roundedSign(z[t], rounding)) / size;
        byShape[t] = logHeightSlope - term * (log - shape * logWidthSlope);
      }
      return z.length * logHeight - total;
    },
    density: (z) => Math.exp(logHeight - Math.abs(z / width) ** shape),
    cdf(z) {
      const tails = gammainc(Math.min(Math.abs(z / width) ** shape, 1e6), index, true, true);
      return z < 0 ? tails / 2 : 1 - tails / 2;
    },
    quantile(probability) {
      const tails = 2 * Math.min(probability, 1 - probability);
      return Math.sign(probability - 0.5) * width * gammaincinv(tails, index, true) ** index;
    },
    draw: (uniform) => drawSign(uniform) * width * drawGamma(uniform, index) ** index,
    absoluteMean() {
      const value = Math.exp(logWidth + logGamma(2 * index) - logGamma(index));
      return { value, gradient: [value * (logWidthSlope + index * index * (digamma(index) - 2 * digamma(2 * index)))] };
    },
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
};
