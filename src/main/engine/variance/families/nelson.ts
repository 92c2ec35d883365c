import { numbered } from '@shared/models/families';
import type { Orders } from '@shared/models/family-entry';
import { unitVector, vectorOf } from '../../numerics/matrices';
import { inverseRoots } from '../../numerics/polynomials';
import { linearScaling, unbounded } from '../../parameter';
import { ONE, sumOf, type Term } from '../../symbolic/term';
import type { VarianceFamily, VarianceModel } from '../family';
import { logModel, memoryParameters, newsParameter, twoComponents } from '../log/model';

/**
 * h − level = Σ garch_j (h(t−j) − level) + g(t−1) + Σ shockMa_k g(t−1−k), with g = leverage·z + magnitude·(|z| − m),
 * from a presample h of `level`. With long memory, which is FIEGARCH, g is first filtered by (1 − L)^(−memory).
 */
function nelsonForm(orders: Orders, scale: number, hasMemory: boolean): VarianceModel {
  const parameters = [
    unbounded('level', linearScaling(1, 2 * Math.log(scale))),
    ...['leverage', 'magnitude'].map(newsParameter),
    ...memoryParameters(orders.garch),
    ...numbered('shockMa', orders.shockMa).map(newsParameter),
    // Below 0, memory and a garch1 near 1 make a rival peak.
    ...(hasMemory ? [{ name: 'memory', lower: 0, upper: 0.999 }] : []),
  ];
  const firstMa = 3 + orders.garch;
  const shockMa = <Value>(x: Value[]): Value[] => x.slice(firstMa, firstMa + orders.shockMa);
  const model = logModel(parameters, (x) => {
    const [[level, leverage, magnitude], garch] = [x, x.slice(3, firstMa)];
    const news = (weight: Term): Term[] => [weight, ...shockMa(x).map((ma) => weight.times(ma))];
    return {
      omega: level.times(ONE.minus(sumOf(garch))),
      arch: news(magnitude),
      leverage: news(leverage),
      garch,
      start: level,
      memory: hasMemory ? x[firstMa + orders.shockMa] : undefined,
    };
  });
  // News that acts a period late, after a small move the other way: no climb gets there through a shockMa of ∞.
  const lateNews = [0, 0.05, -0.04, ...unitVector(orders.garch, 0, 0.96), ...unitVector(orders.shockMa, 0, -3.5)];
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
      const roots = inverseRoots(shockMa(x).map((ma) => -ma));
      if (roots.length) properties.roots.push({ polynomial: 'variance-ma', roots });
      return properties;
    },
  };
}

export const nelson: VarianceFamily = (spec, scale) => nelsonForm(spec, scale, false);

/** Memory takes the place of some persistence. */
const TYPICAL_MEMORY = 0.45;
const TYPICAL_SHARE = 0.7;

export const fiegarch: VarianceFamily = (spec, scale) => {
  const { start, furtherStarts = [], ...model } = nelsonForm(spec, scale, true);
  return {
    ...model,
    start: (dynamics) => [...start({ ...dynamics, memory: TYPICAL_SHARE * dynamics.memory }), TYPICAL_MEMORY],
    furtherStarts: furtherStarts.map((x) => [...x, 0]),
    contains: { family: 'nelson' },
  };
};
