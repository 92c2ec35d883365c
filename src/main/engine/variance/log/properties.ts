import type { Shocks } from '../../distributions/distribution';
import { expectationUnder } from '../../distributions/expectation';
import type { Vector } from '../../numerics/matrices';
import { inverseRoots } from '../../numerics/polynomials';
import { sum } from '../../numerics/vectors';
import type { VarianceProperties } from '../family';
import { halfLifeOf, halvingTime } from '../half-life';
import { newsCumulant, newsFunctions } from './news';
import { newsWeights, type LogProcess } from './process';

/** A root this near to 1 can't be told from it, and is where the search's own limit lies. */
const UNIT_ROOT = 1 - 2e-5;
/** Under long memory the weights are followed this far, and then taken to fall as lag^(memory − 1). */
const LONGEST_LAG = 3000;

/** Σ_j ln E exp(order · news_j), which is what E σ^(2·order) exceeds exp(order · E h) by. */
function logMomentExcess(process: LogProcess, shocks: Shocks, order: number): number {
  const cumulant = newsCumulant(process.news, shocks);
  const { memory } = process;
  let [total, lag] = [0, 0];
  for (const [a, b, noise] of newsWeights(process)) {
    const term = cumulant(order * a, order * b) + (order * noise) ** 2 / 2;
    total += term;
    if (memory && ++lag === LONGEST_LAG) total += (term * lag) / (1 - 2 * memory);
    if (!(total < 100)) return Infinity;
    if (lag === LONGEST_LAG) break;
  }
  return total;
}

/** The response's size is its standard deviation. */
function halfLife(process: LogProcess, shocks: Shocks): number {
  const { arch, leverage, garch, memory, news } = process;
  if (Math.max(arch.length, garch.length) < 2 && !memory) return halfLifeOf([], garch);
  const expect = expectationUnder(shocks);
  const spreads = newsFunctions(news, shocks).map((f) => Math.sqrt(expect((z) => f(z) ** 2)));
  if (!memory)
    return halfLifeOf(
      [arch, leverage].map((impulse, k) => impulse.map((weight) => weight * spreads[k])),
      garch,
    );
  const sizes: Vector = [];
  for (const [a, b] of newsWeights(process))
    if (sizes.push(Math.hypot(a * spreads[0], b * spreads[1])) > LONGEST_LAG) break;
  // A hyperbola has no last rate to go on by.
  const time = halvingTime(sizes);
  return time < LONGEST_LAG ? time : NaN;
}

export function logProperties(process: LogProcess, shocks: Shocks, exogenous: number): VarianceProperties {
  const { omega, garch, memory = 0 } = process;
  const roots = inverseRoots(garch);
  const decay = roots[0]?.modulus ?? 0;
  const persistence = sum(garch);
  const stationary = decay < UNIT_ROOT && 1 - persistence > 1 - UNIT_ROOT && memory < 0.5;
  const excess = stationary ? logMomentExcess(process, shocks, 1) : Infinity;
  return {
    // No one rate describes long memory.
    persistence: memory ? NaN : persistence,
    halfLife: () => halfLife(process, shocks),
    stationary,
    longRunVariance: stationary ? Math.exp((omega + exogenous) / (1 - persistence) + excess) : Infinity,
    typicalVariance: Math.exp(process.start ?? (omega + exogenous) / (1 - persistence)),
    conditions: [
      {
        name: 'strict-stationarity',
        label: 'Stationary log variance',
        rule: memory ? 'memory < 0.5' : 'largest root < 1',
        value: memory || decay,
        holds: stationary,
      },
      {
        name: 'weak-stationarity',
        label: 'Finite variance',
        rule: 'stationary, and E exp(news) is finite',
        value: null,
        holds: excess < Infinity,
      },
      {
        name: 'fourth-moment',
        label: 'Finite fourth moment',
        rule: 'stationary, and E exp(2·news) is finite',
        value: null,
        holds:
          excess < Infinity &&
          shocks.momentLimit > 4 &&
          (process.news.hasMoment(shocks, 1e6, 0) || logMomentExcess(process, shocks, 2) < Infinity),
      },
    ],
    roots: roots.length ? [{ polynomial: 'variance-ar', roots }] : [],
  };
}
