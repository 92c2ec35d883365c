// Asymptotic p-values of unit root statistics: MacKinnon (1994), Journal of Business & Economic Statistics 12, 167–176.
// Each is Φ of a polynomial, with one set of coefficients up to `split` and another above it.
import { polynomial } from '../numerics/polynomials';
import { normalCdf } from '../numerics/special';

export type Trend = 'none' | 'constant' | 'trend';

interface Surface {
  split: number;
  lower: number[];
  upper: number[];
}

/** Outside `range` the polynomials turn back, and the p-value is 0 or 1 in practice. */
const TAU: Record<Trend, Surface & { range: [number, number] }> = {
  none: {
    range: [-19.04, Infinity],
    split: -1.04,
    lower: [0.6344, 1.2378, 0.032496],
    upper: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  constant: {
    range: [-18.83, 2.74],
    split: -1.61,
    lower: [2.1659, 1.4412, 0.038269],
    upper: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    range: [-16.18, 0.7],
    split: -2.89,
    lower: [3.2512, 1.6047, 0.049588],
    upper: [2.5261, 0.61654, -0.37956, -0.060285],
  },
};

/** The lower polynomials are in ln|z|. */
const Z: Record<Trend, Surface> = {
  none: { split: -2.9, lower: [0.0342, -0.6376, 0, -0.03872], upper: [0.4927, 0.6906, 0.132331, 0.012099] },
  constant: { split: -8.9, lower: [2.2142, -1.7863, 0.32828, -0.07727], upper: [1.717, 0.55243, 0.043463, 0.0016671] },
  trend: {
    split: -15,
    lower: [4.6476, -2.8932, 0.5832, -0.0999],
    upper: [2.7117, 0.45731, 0.022868, 0.0006362, 0.000005],
  },
};

/** Of a t statistic. */
export function tauPValue(tau: number, trend: Trend): number {
  const { range, split, lower, upper } = TAU[trend];
  if (tau < range[0] || tau > range[1]) return tau < 0 ? 0 : 1;
  return normalCdf(polynomial(tau <= split ? lower : upper, tau));
}

/** Of n times a coefficient. */
export function zPValue(z: number, trend: Trend): number {
  const { split, lower, upper } = Z[trend];
  return normalCdf(z <= split ? polynomial(lower, Math.log(-z)) : polynomial(upper, z));
}
