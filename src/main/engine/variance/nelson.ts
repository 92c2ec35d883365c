import { numbered } from '@shared/models/families';
import { unitVector, vectorOf, type Matrix, type Vector } from '../numerics/matrices';
import { inverseRoots } from '../numerics/polynomials';
import { filled, sum } from '../numerics/vectors';
import { linearScaling, unbounded } from '../parameter';
import type { VarianceFamily } from './family';
import { logModel, memoryParameters, newsParameter, twoComponents } from './log-model';
import type { LagCoefficients } from './lag-form';

interface NelsonParameters {
  level: number;
  leverage: number;
  magnitude: number;
  garch: Vector;
  shockMa: Vector;
}

/**
 * h − level = Σ garch_j (h(t−j) − level) + g(t−1) + Σ shockMa_k g(t−1−k), with g = leverage·z + magnitude·(|z| − m),
 * from a presample h of `level`.
 */
export const nelson: VarianceFamily = (orders, scale) => {
  const parameters = [
    unbounded('level', linearScaling(1, 2 * Math.log(scale))),
    ...['leverage', 'magnitude'].map(newsParameter),
    ...memoryParameters(orders.garch),
    ...numbered('shockMa', orders.shockMa).map(newsParameter),
  ];
  const size = parameters.length;
  const unpack = (x: Vector): NelsonParameters => ({
    level: x[0],
    leverage: x[1],
    magnitude: x[2],
    garch: x.slice(3, 3 + orders.garch),
    shockMa: x.slice(3 + orders.garch, size),
  });
  const coefficients = (x: Vector): LagCoefficients => {
    const { level, leverage, magnitude, garch, shockMa } = unpack(x);
    const news = (weight: number): Vector => [weight, ...shockMa.map((ma) => weight * ma)];
    return { omega: level * (1 - sum(garch)), arch: news(magnitude), leverage: news(leverage), garch, start: level };
  };
  const slopes = (x: Vector, index: number): LagCoefficients => {
    const [at, by] = [unpack(x), unpack(unitVector(size, index))];
    const news = (name: 'magnitude' | 'leverage'): Vector => [
      by[name],
      ...at.shockMa.map((ma, k) => by[name] * ma + at[name] * by.shockMa[k]),
    ];
    return {
      omega: by.level * (1 - sum(at.garch)) - at.level * sum(by.garch),
      arch: news('magnitude'),
      leverage: news('leverage'),
      garch: by.garch,
      start: by.level,
    };
  };
  // The only products are of level with each garch, and of leverage and magnitude with each shockMa.
  const bends = (weights: LagCoefficients): Matrix => {
    const lower = filled(size, (i) => {
      const ma = i - 2 - orders.garch;
      return i < 3 ? [] : ma < 1 ? [-weights.omega] : [0, weights.leverage[ma], weights.arch[ma]];
    });
    return filled(size, (i) => vectorOf(size, (j) => lower[Math.max(i, j)][Math.min(i, j)] ?? 0));
  };
  // News that acts a period late, after a small move the other way: no climb gets there through a shockMa of ∞.
  const lateNews = [0, 0.05, -0.04, ...unitVector(orders.garch, 0, 0.96), ...unitVector(orders.shockMa, 0, -3.5)];
  const lags = Math.max(orders.garch, orders.shockMa + 1);
  const model = logModel(parameters, { size, lags, coefficients, slopes, bends });
  return {
    ...model,
    start: ({ reaction, memory, asymmetry, variance, spread }) => [
      Math.log(variance),
      -2 * reaction * asymmetry,
      2 * reaction * (1 - asymmetry * asymmetry),
      ...spread(reaction + memory, orders.garch),
      ...vectorOf(orders.shockMa, (k) => 2 * spread(1, orders.shockMa + 1)[k + 1]),
    ],
    furtherStarts: [
      ...twoComponents(orders.garch, orders.shockMa).map(({ garch, ma }) => [0, -0.1, 0.12, ...garch, ...ma]),
      ...(orders.shockMa ? [lateNews] : []),
    ],
    properties(x, shocks, exogenous) {
      const properties = model.properties(x, shocks, exogenous);
      const roots = inverseRoots(unpack(x).shockMa.map((ma) => -ma));
      if (roots.length) properties.roots.push({ polynomial: 'variance-ma', roots });
      return properties;
    },
  };
};
