// The normal inverse Gaussian. With α = √v/(1 − skew²), δ² = v (1 − skew²), y = z + skew √v and q² = δ² + y²,
//   f(z) = αδ K₁(αq) exp(v + α skew y)/(πq).
// The search is over ln v.
import type { Vector } from '../numerics/matrices';
import { HALF_LINE } from '../numerics/quadrature';
import { drawNormal } from '../random/variates';
import { exp, log, ONE, sqrt } from '../symbolic/term';
import { logScaledBesselK1 } from './bessel';
import { densityOf, logShapeParameter, type Distribution, type LogDensity, type Shocks } from './distribution';

const logDensity: LogDensity = (z, [logShape, skew]) => {
  const [shape, rest] = [exp(logShape), ONE.minus(skew.squared())];
  const alpha = sqrt(shape).over(rest);
  const y = z.plus(skew.times(sqrt(shape)));
  const q = sqrt(y.squared().plus(shape.times(rest)));
  const constant = log(
    alpha
      .times(shape)
      .times(rest)
      .over(Math.PI ** 2),
  )
    .times(0.5)
    .plus(shape);
  return logScaledBesselK1(q.times(alpha))
    .plus(y.times(skew).minus(q).times(alpha))
    .minus(log(q).times(1.5))
    .plus(constant);
};

/** A density with one peak has it within √3 standard deviations of its mean. */
function modeOf(height: (z: number) => number): number {
  let [low, high] = [-1.8, 1.8];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (height(middle + 1e-5) > height(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function nigShocks(x: Vector): Shocks {
  const [shape, skew] = [Math.exp(x[0]), x[1]];
  const [root, rest] = [Math.sqrt(shape), 1 - skew * skew];
  const functions = densityOf(logDensity, x);
  let mode: number | undefined;
  /** ∫ u^power f(z + side·u) du over u > 0, which is accurate on the side away from the peak. */
  function beyond(z: number, side: number, power = 0): number {
    const { nodes, weights } = HALF_LINE;
    let total = 0;
    for (let i = 0; nodes[i] < 1e6; i++)
      total += weights[i] * (power ? nodes[i] : 1) * functions.density(z + side * nodes[i]);
    return total;
  }
  const peak = (): number => (mode ??= modeOf(functions.logDensity));
  const limits: [number, number] = [root / (1 - skew), root / (1 + skew)];
  return {
    ...functions,
    cdf: (z) => (z < peak() ? beyond(z, -1) : 1 - beyond(z, 1)),
    // Newton's steps on the logarithm of the nearer tail, which is nearly straight.
    quantile(probability) {
      if (probability <= 0 || probability >= 1) return (probability - 0.5) * Infinity;
      const side = probability < beyond(peak(), -1) ? -1 : 1;
      const target = Math.log(side < 0 ? probability : 1 - probability);
      let distance = 0;
      for (let round = 0, step = 1; round < 100 && Math.abs(step) > 1e-8; round++) {
        const z = peak() + side * distance;
        const tail = beyond(z, side);
        step = Math.min(((Math.log(tail) - target) * tail) / functions.density(z), 2 + distance);
        distance = Math.max(distance + step, distance / 4);
      }
      return peak() + side * distance;
    },
    // A normal whose variance is inverse Gaussian, drawn as by Michael, Schucany and Haas.
    draw(uniform) {
      const half = drawNormal(uniform) ** 2 / (2 * shape);
      const larger = 1 + half + Math.sqrt(half * (2 + half));
      const ratio = uniform() * (1 + larger) < 1 ? larger : 1 / larger;
      return skew * root * (ratio - 1) + Math.sqrt(rest * ratio) * drawNormal(uniform);
    },
    absoluteMean: () => 2 * beyond(0, skew < 0 ? -1 : 1, 1),
    get mode() {
      return peak();
    },
    cornerPower: 2,
    momentLimit: Infinity,
    exponentialLimit: Math.min(...limits),
    exponentialLimits: limits,
  };
}

export const nig: Distribution = {
  parameters: [logShapeParameter(1000), { name: 'skew', lower: -0.99, upper: 0.99 }],
  starts: [
    [Math.log(2), -0.1],
    [Math.log(0.6), 0],
  ],
  smooth: true,
  logDensity,
  at: nigShocks,
};
