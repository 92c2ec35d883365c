import { quickLog } from '../numerics/exponential';
import { betainc, betaincinv, digamma, logGamma, trigamma } from '../numerics/special';
import type { Scaling } from '../parameter';
import { drawGamma, drawNormal } from '../random/variates';
import type { DensityAt, DensitySlopes, Distribution, Shocks } from './distribution';

/** The search is over 1/ν, in which the likelihood stays curved all the way to the normal. */
const reciprocal: Scaling = {
  report: (x) => 1 / x,
  absorb: (shape) => 1 / shape,
  slopes: (x) => ({ own: -1 / x ** 2 }),
};
const AS_GOOD_AS_NORMAL = 1e-6;
/** From this shape, the quick forms of the logarithm and of the second derivatives would cancel their digits away. */
const NEARLY_NORMAL = 100;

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

/** Σ ln(1 + z²/(ν−2)), with the slopes of the log density. */
function logSum(
  z: Float64Array,
  shape: number,
  logHeightSlope: number,
  { byShock, byParameter: [byShape] }: DensitySlopes,
): number {
  const spread = shape - 2;
  const inverseSpread = 1 / spread;
  const exponent = (shape + 1) / 2;
  const nearlyNormal = shape >= NEARLY_NORMAL;
  let total = 0;
  for (let t = 0; t < z.length; t++) {
    const square = z[t] * z[t];
    const log = nearlyNormal ? Math.log1p(square * inverseSpread) : quickLog(1 + square * inverseSpread);
    const weight = exponent / (spread + square);
    total += log;
    byShock[t] = -2 * weight * z[t];
    byShape[t] = -shape * shape * (logHeightSlope - log / 2 + weight * square * inverseSpread);
  }
  return total;
}

/** ln f(0) and m, and the derivatives of their logarithms by ν. */
function constantsOf(
  shape: number,
): Record<'logHeight' | 'logHeightSlope' | 'absoluteMean' | 'absoluteLogSlope', number> {
  const spread = shape - 2;
  const ratio = gammaRatio(shape);
  const logHeight = ratio.value - (Math.log(2 * Math.PI) + Math.log1p(-2 / shape)) / 2;
  const logHeightSlope = ratio.slope - 1 / (shape * spread);
  return {
    logHeight,
    logHeightSlope,
    absoluteMean: (2 * Math.exp(logHeight) * spread) / (shape - 1),
    absoluteLogSlope: logHeightSlope + 1 / (spread * (shape - 1)),
  };
}

/** By x = 1/ν, so that d/dx = −ν² d/dν and d²/dx² = ν⁴ d²/dν² − 2ν d/dx. */
function compiledAt(shape: number): DensityAt {
  const { logHeight, logHeightSlope, absoluteMean, absoluteLogSlope } = constantsOf(shape);
  const spread = shape - 2;
  const exponent = (shape + 1) / 2;
  return {
    absoluteMean,
    absoluteMeanSlope: -shape * shape * absoluteMean * absoluteLogSlope,
    run(space, { ones, square, slope, bend, slopeByShape, byShape, length }) {
      const total = space.kernels.studentTerms(shape, logHeightSlope, square, slope, bend, slopeByShape, byShape);
      const varyingBend = space.result(0);
      const value = length * logHeight - exponent * total;
      if (shape >= NEARLY_NORMAL) return { value };
      return {
        value,
        shapeBends() {
          const logHeightBend = (trigamma(exponent) - trigamma(shape / 2)) / 4 + 1 / (2 * spread * spread);
          const byShapeTwice = absoluteLogSlope ** 2 + logHeightBend - 1 / spread ** 2 + 1 / (shape - 1) ** 2;
          return {
            value: shape ** 4 * (length * logHeightBend + varyingBend) - 2 * shape * space.kernels.dot(ones, byShape),
            absoluteMean: absoluteMean * shape ** 3 * (shape * byShapeTwice + 2 * absoluteLogSlope),
          };
        },
      };
    },
  };
}

/** f(z) ∝ (1 + z²/(ν−2))^(−(ν+1)/2) */
function studentShocks(shape: number): Shocks {
  const { logHeight, logHeightSlope, absoluteMean, absoluteLogSlope } = constantsOf(shape);
  const spread = shape - 2;
  const exponent = (shape + 1) / 2;
  return {
    logDensity: (z, slopes) => z.length * logHeight - exponent * logSum(z, shape, logHeightSlope, slopes),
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
      gradient: [-shape * shape * absoluteMean * absoluteLogSlope],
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
  smooth: true,
  at: ([coordinate]) => studentShocks(1 / coordinate),
  compiled: { at: ([coordinate]) => compiledAt(1 / coordinate) },
};
