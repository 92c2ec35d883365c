import { betainc, betaincinv, digamma, logGamma } from '../numerics/special';
import type { Scaling } from '../parameter';
import { drawGamma, drawNormal } from '../random/variates';
import type { Distribution, Shocks } from './distribution';

/** The search is over 1/ν, in which the likelihood stays curved all the way to the normal. */
const reciprocal: Scaling = {
  report: (x) => 1 / x,
  absorb: (shape) => 1 / shape,
  slopes: (x) => ({ own: -1 / x ** 2 }),
};
const AS_GOOD_AS_NORMAL = 1e-6;

/** ln Γ((ν+1)/2) − ln Γ(ν/2) − ln(ν/2)/2 and its derivative; a series where the difference would cancel. */
function gammaRatio(shape: number): { value: number; slope: number } {
  if (shape < 100) {
    return {
      value: logGamma((shape + 1) / 2) - logGamma(shape / 2) - Math.log(shape / 2) / 2,
      slope: (digamma((shape + 1) / 2) - digamma(shape / 2) - 1 / shape) / 2,
    };
  }
  const x = 1 / shape;
  return {
    value: -x / 4 + x ** 3 / 24 - x ** 5 / 20 + (17 * x ** 7) / 112,
    slope: x ** 2 / 4 - x ** 4 / 8 + x ** 6 / 4 - (17 * x ** 8) / 16,
  };
}

/** f(z) ∝ (1 + z²/(ν−2))^(−(ν+1)/2) */
function studentShocks(shape: number): Shocks {
  const spread = shape - 2;
  const exponent = (shape + 1) / 2;
  const ratio = gammaRatio(shape);
  const logHeight = ratio.value - (Math.log(2 * Math.PI) + Math.log1p(-2 / shape)) / 2;
  const logHeightSlope = ratio.slope - 1 / (shape * spread);
  const toCoordinate = -shape * shape;
  const absoluteMean = (2 * Math.exp(logHeight) * spread) / (shape - 1);
  return {
    logDensity(z, { byShock, byParameter: [byShape] }) {
      let total = 0;
      for (let t = 0; t < z.length; t++) {
        const square = z[t] * z[t];
        const log = Math.log1p(square / spread);
        const weight = exponent / (spread + square);
        total += log;
        byShock[t] = -2 * weight * z[t];
        byShape[t] = toCoordinate * (logHeightSlope - log / 2 + (weight * square) / spread);
      }
      return z.length * logHeight - exponent * total;
    },
    density: (z) => Math.exp(logHeight - exponent * Math.log1p((z * z) / spread)),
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
    absoluteMean: () => ({
      value: absoluteMean,
      gradient: [toCoordinate * absoluteMean * (logHeightSlope + 1 / (spread * (shape - 1)))],
    }),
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
  at: ([coordinate]) => studentShocks(1 / coordinate),
};
