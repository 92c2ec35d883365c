import { UNIT_INTERVAL } from '../numerics/quadrature';
import { NO_ROUNDING } from '../numerics/rounding';
import type { Distribution, Shocks } from './distribution';

/** A number with its derivatives by the shape and the skew. */
interface Sensitive {
  value: number;
  byShape: number;
  bySkew: number;
}

/** The mean and standard deviation of the two-piece variable. With M = E|x|: M(ξ − 1/ξ), and below. */
function twoPieceMoments(base: Shocks, skew: number): { centre: Sensitive; spread: Sensitive } {
  const { value: m, gradient } = base.absoluteMean();
  const gap = skew - 1 / skew;
  const gapSlope = 1 + 1 / skew ** 2;
  const spread = Math.sqrt(1 + (1 - m * m) * gap * gap);
  return {
    centre: { value: m * gap, byShape: gradient[0] * gap, bySkew: m * gapSlope },
    spread: {
      value: spread,
      byShape: (-m * gradient[0] * gap * gap) / spread,
      bySkew: ((1 - m * m) * gap * gapSlope) / spread,
    },
  };
}

/**
 * E|z| is the same at ξ and 1/ξ. For ξ ≥ 1 it is 2·E(centre − x)⁺/spread, and with a = centre/ξ,
 * (1 + ξ²) E(centre − x)⁺ = Mξ + 2ξ³ ∫₀^a (a − y) f(y) dy.
 */
function skewedAbsoluteMean(base: Shocks, anySkew: number): ReturnType<Shocks['absoluteMean']> {
  const skew = Math.max(anySkew, 1 / anySkew);
  const { value: m, gradient } = base.absoluteMean();
  const { centre, spread } = twoPieceMoments(base, skew);
  const end = centre.value / skew;
  const nodes = new Float64Array(UNIT_INTERVAL.nodes).map((node) => node * end);
  const logSlopes = new Float64Array(nodes.length);
  base.logDensity(nodes, { byShock: new Float64Array(nodes.length), byParameter: [logSlopes] }, NO_ROUNDING);
  let [mass, integral, integralByShape] = [0, 0, 0];
  nodes.forEach((y, i) => {
    const weight = end * UNIT_INTERVAL.weights[i] * base.density(y);
    mass += weight;
    integral += weight * (end - y);
    integralByShape += weight * (end - y) * logSlopes[i];
  });
  const cube = 2 * skew ** 3;
  const top = m * skew + cube * integral;
  const topByShape = gradient[0] * skew + cube * (integralByShape + (mass * centre.byShape) / skew);
  const topBySkew = m + (cube * (3 * integral + mass * (centre.bySkew - end))) / skew;
  const value = (2 * top) / ((1 + skew * skew) * spread.value);
  const bySkew = value * (topBySkew / top - (2 * skew) / (1 + skew * skew) - spread.bySkew / spread.value);
  return {
    value,
    gradient: [
      value * (topByShape / top - spread.byShape / spread.value),
      anySkew < 1 ? -bySkew * skew * skew : bySkew,
    ],
  };
}

/** Fernández and Steel: the right half is stretched by ξ and the left by 1/ξ; then z = (x − centre)/spread. */
function skewedShocks(base: Shocks, skew: number): Shocks {
  const { centre, spread } = twoPieceMoments(base, skew);
  const height = (2 * spread.value) / (skew + 1 / skew);
  const logHeightByShape = spread.byShape / spread.value;
  const logHeightBySkew = spread.bySkew / spread.value - (1 - 1 / skew ** 2) / (skew + 1 / skew);
  const leftMass = 1 / (1 + skew * skew);
  const toBase = (z: number): number => {
    const x = centre.value + spread.value * z;
    return x < 0 ? x * skew : x / skew;
  };
  const fromBase = (y: number): number => ((y < 0 ? y / skew : y * skew) - centre.value) / spread.value;
  return {
    logDensity(z, slopes, rounding) {
      const { byShock } = slopes;
      const [byShape, bySkew] = slopes.byParameter;
      // The base's arguments wait in `bySkew`, which it doesn't write to.
      for (let t = 0; t < z.length; t++) bySkew[t] = toBase(z[t]);
      const total = base.logDensity(bySkew, slopes, rounding);
      for (let t = 0; t < z.length; t++) {
        const y = bySkew[t];
        const byX = y < 0 ? byShock[t] * skew : byShock[t] / skew;
        byShape[t] += logHeightByShape + byX * (centre.byShape + spread.byShape * z[t]);
        bySkew[t] = logHeightBySkew + byX * (centre.bySkew + spread.bySkew * z[t]) - (byShock[t] * Math.abs(y)) / skew;
        byShock[t] = byX * spread.value;
      }
      return total + z.length * Math.log(height);
    },
    density: (z) => height * base.density(toBase(z)),
    cdf(z) {
      const y = toBase(z);
      return y < 0 ? 2 * leftMass * base.cdf(y) : 1 - 2 * (1 - leftMass) * base.cdf(-y);
    },
    quantile: (p) =>
      fromBase(p < leftMass ? base.quantile(p / (2 * leftMass)) : -base.quantile((1 - p) / (2 * (1 - leftMass)))),
    draw: (uniform) => fromBase(Math.abs(base.draw(uniform)) * (uniform() < leftMass ? -1 : 1)),
    absoluteMean: () => skewedAbsoluteMean(base, skew),
    mode: fromBase(0),
    cornerPower: base.cornerPower,
    momentLimit: base.momentLimit,
    exponentialLimit: base.exponentialLimit * spread.value * Math.min(skew, 1 / skew),
  };
}

/** The skewed form of a symmetric distribution with one shape parameter. */
export function skewed(base: Distribution): Distribution {
  return {
    parameters: [...base.parameters, { name: 'skew', lower: 0.1, upper: 10, neutral: 1, nullValue: 1 }],
    starts: base.starts.map((start) => [...start, 1]),
    smooth: base.smooth,
    at: ([shape, skew]) => skewedShocks(base.at([shape]), skew),
  };
}
