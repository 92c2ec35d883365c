import { digamma, trigamma } from '../numerics/special';
import { gedLogWidth, gedShocks } from './ged';

export interface GedMoments {
  /** m = E|z| */
  absoluteMean: number;
  /** E ln z² */
  logMean: number;
  /** A = var(ln z²) */
  logVariance: number;
  /** C = cov(ln z², |z|) */
  logCovariance: number;
}

/** The derivative of trigamma: its recurrence up to 20, and then its asymptotic series. */
function tetragamma(x: number): number {
  if (x < 20) return tetragamma(x + 1) - 2 / (x * x * x);
  const s = 1 / (x * x);
  return -s * (1 + 1 / x + s * (1 / 2 - s * (1 / 6 - s * (1 / 6 - s * (3 / 10 - (5 / 6) * s)))));
}

/** The moments that the spectrum of ln r² depends on, and their derivatives by the shape v. */
export function gedMoments(shape: number): { values: GedMoments; slopes: Omit<GedMoments, 'logMean'> } {
  const index = 1 / shape;
  const byIndex = -index * index;
  const [m, logWidth] = [gedShocks(shape).absoluteMean(), gedLogWidth(shape)];
  const [first, second] = [digamma(index), trigamma(index)];
  const gap = digamma(2 * index) - first;
  const absoluteLogSlope = byIndex * (2 * gap - (3 * (digamma(3 * index) - first)) / 2);
  const gapSlope = 2 * trigamma(2 * index) - second;
  return {
    values: {
      absoluteMean: m,
      logMean: 2 * index * first + 2 * logWidth,
      logVariance: 4 * index * index * second,
      logCovariance: 2 * index * m * gap,
    },
    slopes: {
      absoluteMean: m * absoluteLogSlope,
      logVariance: byIndex * 4 * index * (2 * second + index * tetragamma(index)),
      logCovariance: 2 * index * m * absoluteLogSlope * gap + byIndex * 2 * m * (gap + index * gapSlope),
    },
  };
}
