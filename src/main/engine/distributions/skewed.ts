// Fernández and Steel: the right half is stretched by ξ and the left by 1/ξ; then z = (x − centre)/spread.
import { dot } from '../numerics/matrices';
import { UNIT_INTERVAL } from '../numerics/quadrature';
import { numerical } from '../symbolic/numerical';
import { below, ONE } from '../symbolic/term';
import { densityOf, type Distribution, type LogDensity, type Shocks } from './distribution';

/** The mean and standard deviation of the two-piece variable, and the logarithm of the density's factor. */
function constantsOf(base: Shocks, skew: number): [centre: number, spread: number, logHeight: number] {
  const [m, gap] = [base.absoluteMean(), skew - 1 / skew];
  const spread = Math.sqrt(1 + (1 - m * m) * gap * gap);
  return [m * gap, spread, Math.log((2 * spread) / (skew + 1 / skew))];
}

/**
 * E|z| is the same at ξ and 1/ξ. For ξ ≥ 1 it is 2·E(centre − x)⁺/spread, and with M the base's E|z| and a = centre/ξ,
 * (1 + ξ²) E(centre − x)⁺ = Mξ + 2ξ³ ∫₀^a (a − y) f(y) dy.
 */
function skewedAbsoluteMean(base: Shocks, anySkew: number): number {
  const skew = Math.max(anySkew, 1 / anySkew);
  const [centre, spread] = constantsOf(base, skew);
  const end = centre / skew;
  const { nodes, weights } = UNIT_INTERVAL;
  const integral =
    end *
    end *
    dot(
      weights,
      nodes.map((node) => (1 - node) * base.density(node * end)),
    );
  return (2 * (base.absoluteMean() * skew + 2 * skew ** 3 * integral)) / ((1 + skew * skew) * spread);
}

function skewedShocks(base: Shocks, skew: number, density: ReturnType<typeof densityOf>): Shocks {
  const [centre, spread] = constantsOf(base, skew);
  const leftMass = 1 / (1 + skew * skew);
  const fromBase = (y: number): number => ((y < 0 ? y / skew : y * skew) - centre) / spread;
  let absoluteMean: number | undefined;
  return {
    ...density,
    cdf(z) {
      const x = centre + spread * z;
      return x < 0 ? 2 * leftMass * base.cdf(x * skew) : 1 - 2 * (1 - leftMass) * base.cdf(-x / skew);
    },
    quantile: (p) =>
      fromBase(p < leftMass ? base.quantile(p / (2 * leftMass)) : -base.quantile((1 - p) / (2 * (1 - leftMass)))),
    draw: (uniform) => fromBase(Math.abs(base.draw(uniform)) * (uniform() < leftMass ? -1 : 1)),
    absoluteMean: () => (absoluteMean ??= skewedAbsoluteMean(base, skew)),
    mode: fromBase(0),
    cornerPower: base.cornerPower,
    momentLimit: base.momentLimit,
    exponentialLimit: base.exponentialLimit * spread * Math.min(skew, 1 / skew),
  };
}

/** The skewed form of a symmetric distribution with one shape parameter. */
export function skewed(base: Distribution): Distribution {
  const logDensity: LogDensity = (z, [shape, skew], rounding) => {
    const [centre, spread, logHeight] = numerical((at) => constantsOf(base.at([at[0]]), at[1]), [shape, skew], 3);
    const x = z.times(spread).plus(centre);
    const stretch = below(x, 0)
      .times(skew.minus(ONE.over(skew)))
      .plus(ONE.over(skew));
    return base.logDensity(x.times(stretch), [shape], rounding).plus(logHeight);
  };
  return {
    parameters: [...base.parameters, { name: 'skew', lower: 0.1, upper: 10, neutral: 1, nullValue: 1 }],
    starts: base.starts.map((start) => [...start, 1]),
    smooth: base.smooth,
    logDensity,
    at: (x) => skewedShocks(base.at([x[0]]), x[1], densityOf(logDensity, x)),
  };
}
