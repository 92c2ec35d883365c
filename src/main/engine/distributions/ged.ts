import { quickExp, quickLog } from '../numerics/exponential';
import { roundedSign, roundedSize } from '../numerics/rounding';
import { digamma, gammainc, gammaincinv, logGamma, trigamma } from '../numerics/special';
import { drawGamma, drawSign } from '../random/variates';
import type { DensitySlopes, Distribution, Shocks } from './distribution';

/** ln a, where a² = Γ(1/v)/Γ(3/v) gives unit variance. The usual λ is a·2^(−1/v). */
export function gedLogWidth(shape: number): number {
  return (logGamma(1 / shape) - logGamma(3 / shape)) / 2;
}

/** Σ |z/a|^v, with the slopes of the log density. Of its bend by the shape, it leaves the terms that don't vary. */
function powerSum(
  z: Float64Array,
  constants: Record<'shape' | 'logWidth' | 'logWidthSlope' | 'logHeightSlope', number>,
  slopes: DensitySlopes,
  rounding: number,
): number {
  const { shape, logWidth, logWidthSlope, logHeightSlope } = constants;
  const { byShock, bends } = slopes;
  const [byShape] = slopes.byParameter;
  const bend = bends?.byShock ?? byShock;
  const cross = bends?.byShockAndShape ?? byShock;
  let total = 0;
  let shapeBend = 0;
  for (let t = 0; t < z.length; t++) {
    const size = roundedSize(z[t], rounding);
    const inverse = 1 / size;
    const sign = roundedSign(z[t], rounding);
    const log = quickLog(size) - logWidth;
    const term = quickExp(shape * log);
    const growth = log - shape * logWidthSlope;
    const steepness = term * inverse;
    total += term;
    shapeBend -= term * growth * growth;
    // Without bends these two are overwritten at once, which costs less than a branch around them.
    bend[t] = -shape * steepness * ((shape - 1) * sign * sign * inverse + (size < rounding ? 1 / rounding : 0));
    cross[t] = -steepness * sign * (1 + shape * growth);
    byShock[t] = -shape * steepness * sign;
    byShape[t] = logHeightSlope - term * growth;
  }
  if (bends) bends.byShape = shapeBend;
  return total;
}

/** f(z) = v exp(−|z/a|^v) / (2a Γ(1/v)) */
export function gedShocks(shape: number): Shocks {
  const index = 1 / shape;
  const logWidth = gedLogWidth(shape);
  const logWidthSlope = (index * index * (3 * digamma(3 * index) - digamma(index))) / 2;
  const width = Math.exp(logWidth);
  const logHeight = Math.log(shape / 2) - logWidth - logGamma(index);
  const logHeightSlope = index - logWidthSlope + index * index * digamma(index);
  const absoluteMean = Math.exp(logWidth + logGamma(2 * index) - logGamma(index));
  const absoluteLogSlope = logWidthSlope + index * index * (digamma(index) - 2 * digamma(2 * index));
  /** d² ln Γ(k/v)/dv² */
  const byIndexTwice = (k: number): number =>
    k * index ** 3 * (2 * digamma(k * index) + k * index * trigamma(k * index));
  const logWidthBend = (): number => (byIndexTwice(1) - byIndexTwice(3)) / 2;
  return {
    logDensity(z, slopes, rounding) {
      const total = powerSum(z, { shape, logWidth, logWidthSlope, logHeightSlope }, slopes, rounding);
      if (slopes.bends) {
        const logHeightBend = -index * index - logWidthBend() - byIndexTwice(1);
        slopes.bends.byShape += z.length * logHeightBend + total * (2 * logWidthSlope + shape * logWidthBend());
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
    absoluteMean: () => ({ value: absoluteMean, gradient: [absoluteMean * absoluteLogSlope] }),
    absoluteMeanBend: () => absoluteMean * (absoluteLogSlope ** 2 + logWidthBend() + byIndexTwice(2) - byIndexTwice(1)),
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
