import { logGamma } from '../numerics/special';
import type { Uniform } from '../random/source';
import { drawGamma, drawNormal, drawSign } from '../random/variates';
import { gedLogWidth } from './ged';

/**
 * For shape v > 1, with the density ∝ exp(−k|z|^v): x is exponential with rate k, and is kept with probability
 * exp(−k (x^v − x − least)), where `least` is the minimum of x^v − x, which makes the envelope touch the density.
 */
export function gedRejectionSampler(shape: number): (uniform: Uniform) => number {
  const rate = Math.exp(-shape * gedLogWidth(shape));
  const least = shape ** (shape / (1 - shape)) - shape ** (1 / (1 - shape));
  return (uniform) => {
    for (;;) {
      const x = -Math.log(uniform()) / rate;
      // A new uniform for each attempt: keeping one would favour small x.
      if (uniform() <= Math.exp(-rate * (x ** shape - x - least))) return drawSign(uniform) * x;
    }
  };
}

/** The exponential power distribution with unit covariance: a uniform direction times R, where R^v is Gamma(n/v). */
export function ellipticalSampler(shape: number, size: number): (uniform: Uniform, into: Float64Array) => void {
  const scale = Math.sqrt(size * Math.exp(logGamma(size / shape) - logGamma((size + 2) / shape)));
  return (uniform, into) => {
    let square = 0;
    for (let i = 0; i < size; i++) square += (into[i] = drawNormal(uniform)) ** 2;
    const stretch = (scale * drawGamma(uniform, size / shape) ** (1 / shape)) / Math.sqrt(square);
    for (let i = 0; i < size; i++) into[i] *= stretch;
  };
}
