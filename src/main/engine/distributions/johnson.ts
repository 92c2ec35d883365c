// Johnson's SU: z = width (sinh((N + skew)/v) − centre), for a standard normal N. The search is over ln v.
import type { Vector } from '../numerics/matrices';
import { normalCdf, normalQuantile } from '../numerics/special';
import { drawNormal } from '../random/variates';
import { numerical } from '../symbolic/numerical';
import { below, exp, log, sqrt } from '../symbolic/term';
import { densityOf, logShapeParameter, type Distribution, type LogDensity, type Shocks } from './distribution';
import { normal } from './normal';

function constantsOf([logShape, skew]: Vector): [width: number, centre: number] {
  const index = Math.exp(-logShape);
  const w = Math.exp(index * index);
  const variance = (Math.expm1(index * index) * (w * Math.cosh(2 * skew * index) + 1)) / 2;
  return [1 / Math.sqrt(variance), Math.sqrt(w) * Math.sinh(skew * index)];
}

const logDensity: LogDensity = (z, [logShape, skew], rounding) => {
  const [width, centre] = numerical(constantsOf, [logShape, skew], 2);
  const y = z.over(width).plus(centre);
  const [root, sign] = [sqrt(y.squared().plus(1)), below(y, 0).times(-2).plus(1)];
  // asinh y, from the side on which nothing cancels.
  const score = log(y.times(sign).plus(root)).times(sign).times(exp(logShape)).minus(skew);
  return normal
    .logDensity(score, [], rounding)
    .minus(log(root))
    .plus(logShape.minus(log(width)));
};

function johnsonShocks(x: Vector): Shocks {
  const [shape, skew, [width, centre]] = [Math.exp(x[0]), x[1], constantsOf(x)];
  const fromScore = (score: number): number => width * (Math.sinh((score + skew) / shape) - centre);
  const scoreOf = (z: number): number => shape * Math.asinh(z / width + centre) - skew;
  return {
    ...densityOf(logDensity, x),
    cdf: (z) => normalCdf(scoreOf(z)),
    quantile: (probability) => fromScore(normalQuantile(probability)),
    draw: (uniform) => fromScore(drawNormal(uniform)),
    // Twice E z over the scores above that of 0.
    absoluteMean() {
      const above = (side: number): number =>
        Math.exp(0.5 / shape ** 2 + (side * skew) / shape) * normalCdf(side / shape - scoreOf(0));
      return width * (above(1) - above(-1) - 2 * centre * normalCdf(-scoreOf(0)));
    },
    // The median is near enough, as the density has no corner.
    mode: fromScore(0),
    cornerPower: 2,
    momentLimit: Infinity,
    exponentialLimit: 0,
  };
}

export const johnson: Distribution = {
  parameters: [logShapeParameter(100), { name: 'skew', lower: -20, upper: 20 }],
  starts: [
    [Math.log(2), -0.1],
    [Math.log(1.2), 0],
  ],
  smooth: true,
  logDensity,
  at: johnsonShocks,
};
