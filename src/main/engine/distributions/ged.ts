import { quickExp, quickLog, quickPower } from '../numerics/exponential';
import { roundedSign, roundedSize } from '../numerics/rounding';
import { digamma, gammainc, gammaincinv, logGamma, trigamma } from '../numerics/special';
import { drawGamma, drawSign } from '../random/variates';
import type { DensityAt, DensitySlopes, Distribution, Shocks } from './distribution';

/** ln a, where a² = Γ(1/v)/Γ(3/v) gives unit variance. The usual λ is a·2^(−1/v). */
export function gedLogWidth(shape: number): number {
  return (logGamma(1 / shape) - logGamma(3 / shape)) / 2;
}

type Constants = Record<
  'shape' | 'logWidth' | 'logWidthSlope' | 'logHeight' | 'logHeightSlope' | 'absoluteMean' | 'absoluteLogSlope',
  number
>;

/** ln a, ln f(0) and m, and the derivatives of their logarithms by the shape. */
export function gedConstants(shape: number): Constants {
  const index = 1 / shape;
  const [logGammaOfIndex, digammaOfIndex] = [logGamma(index), digamma(index)];
  const logWidth = (logGammaOfIndex - logGamma(3 / shape)) / 2;
  const logWidthSlope = (index * index * (3 * digamma(3 * index) - digammaOfIndex)) / 2;
  return {
    shape,
    logWidth,
    logWidthSlope,
    logHeight: Math.log(shape / 2) - logWidth - logGammaOfIndex,
    logHeightSlope: index - logWidthSlope + index * index * digammaOfIndex,
    absoluteMean: Math.exp(logWidth + logGamma(2 * index) - logGammaOfIndex),
    absoluteLogSlope: logWidthSlope + index * index * (digammaOfIndex - 2 * digamma(2 * index)),
  };
}

/** Σ |z/a|^v, with the slopes of the log density. */
function powerSum(z: Float64Array, constants: Constants, slopes: DensitySlopes, rounding: number): number {
  const { shape, logWidth, logWidthSlope, logHeightSlope } = constants;
  const { byShock } = slopes;
  const [byShape] = slopes.byParameter;
  let total = 0;
  for (let t = 0; t < z.length; t++) {
    const size = roundedSize(z[t], rounding);
    const log = quickLog(size) - logWidth;
    const term = quickExp(shape * log);
    total += term;
    byShock[t] = (-shape * term * roundedSign(z[t], rounding)) / size;
    byShape[t] = logHeightSlope - term * (log - shape * logWidthSlope);
  }
  return total;
}

function compiledAt(shape: number): DensityAt {
  const { logWidth, logWidthSlope, logHeight, logHeightSlope, absoluteMean, absoluteLogSlope } = gedConstants(shape);
  const index = 1 / shape;
  /** d² ln Γ(k/v)/dv² */
  const byIndexTwice = (k: number): number =>
    k * index ** 3 * (2 * digamma(k * index) + k * index * trigamma(k * index));
  return {
    absoluteMean,
    absoluteMeanSlope: absoluteMean * absoluteLogSlope,
    run(space, { ones, square, slope, bend, slopeByShape, byShape, length }, _, rounding) {
      // prettier-ignore
      const total = space.kernels.gedTerms(
        shape, logWidth, logWidthSlope, logHeightSlope, rounding, ones, square, slope, bend, slopeByShape, byShape,
      );
      const varyingBend = space.result(0);
      return {
        value: length * logHeight - total,
        shapeBends() {
          const first = byIndexTwice(1);
          const logWidthBend = (first - byIndexTwice(3)) / 2;
          const logHeightBend = -index * index - logWidthBend - first;
          return {
            value: varyingBend + length * logHeightBend + total * (2 * logWidthSlope + shape * logWidthBend),
            absoluteMean: absoluteMean * (absoluteLogSlope ** 2 + logWidthBend + byIndexTwice(2) - first),
          };
        },
      };
    },
  };
}

/** f(z) = v exp(−|z/a|^v) / (2a Γ(1/v)) */
export function gedShocks(shape: number): Shocks {
  const index = 1 / shape;
  const constants = gedConstants(shape);
  const { logWidth, logHeight, absoluteMean, absoluteLogSlope } = constants;
  const width = Math.exp(logWidth);
  return {
    logDensity: (z, slopes, rounding) => z.length * logHeight - powerSum(z, constants, slopes, rounding),
    density: (z) => Math.exp(logHeight - Math.abs(z / width) ** shape),
    cdf(z) {
      const tails = gammainc(Math.min(Math.abs(z / width) ** shape, 1e6), index, true, true);
      return z < 0 ? tails / 2 : 1 - tails / 2;
    },
    quantile(probability) {
      const tails = 2 * Math.min(probability, 1 - probability);
      return Math.sign(probability - 0.5) * width * gammaincinv(tails, index, true) ** index;
    },
    draw: (uniform) => drawSign(uniform) * width * quickPower(drawGamma(uniform, index), index),
    absoluteMean: () => ({ value: absoluteMean, gradient: [absoluteMean * absoluteLogSlope] }),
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
  compiled: { at: ([shape]) => compiledAt(shape) },
};
