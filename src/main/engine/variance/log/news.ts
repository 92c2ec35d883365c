// What moves ln σ²: two functions of z, each of mean 0, under weights a and b.
import { SHOCK_BOUND } from '@shared/results/forecast';
import type { Shocks } from '../../distributions/distribution';
import { quadratureUnder, type Quadrature } from '../../distributions/expectation';
import { quickExp } from '../../numerics/exponential';
import { zeros } from '../../numerics/matrices';
import { UNIT_INTERVAL } from '../../numerics/quadrature';
import { sum } from '../../numerics/vectors';
import type { Term } from '../../symbolic/term';
import type { Period } from '../family';
import { ofShock } from '../lags';

export interface News {
  name: string;
  terms(now: Period): [Term, Term];
  /** Whether E exp(a·first + b·second) is finite. */
  hasMoment(shocks: Shocks, a: number, b: number): boolean;
  /** Its logarithm, where that has a closed form. */
  exactCumulant?(shocks: Shocks): Cumulant | undefined;
}

export type Cumulant = (a: number, b: number) => number;

/** Nelson's: |z| − m, and z. */
export const SIZE_AND_SIGN: News = {
  name: 'size',
  terms: ({ magnitude, absoluteMean, shock }) => [magnitude.minus(absoluteMean), shock],
  hasMoment({ exponentialLimit, exponentialLimits = [exponentialLimit, exponentialLimit] }, a, b) {
    return [a - b, a + b].every((slope, side) => slope <= 0 || slope < exponentialLimits[side]);
  },
  exactCumulant({ exponentialMoment, absoluteMean }) {
    const m = absoluteMean();
    return exponentialMoment && ((a, b) => Math.log(exponentialMoment(a, b)) - a * m);
  },
};

/** For weights below this, three cumulants give ln E exp(·) to about eight digits. */
const SMALL_WEIGHT = 0.01;
/** A third moment above this may not exist at all. */
const LARGE_MOMENT = 100;

/** The two functions as plain ones. */
export function newsFunctions({ name, terms }: News, shocks: Shocks): ((z: number) => number)[] {
  return [0, 1].map((k) => ofShock(`${name} news ${k}`, (_, now) => terms(now)[k], [], shocks));
}

/** A quadrature rule for z cut at the bound. */
function boundedQuadrature(shocks: Shocks): Quadrature {
  const nodes = [-SHOCK_BOUND, SHOCK_BOUND];
  const masses = [shocks.cdf(-SHOCK_BOUND), 1 - shocks.cdf(SHOCK_BOUND)];
  const corners = [-SHOCK_BOUND, Math.min(0, shocks.mode), Math.max(0, shocks.mode), SHOCK_BOUND];
  corners.slice(1).forEach((end, piece) => {
    const width = end - corners[piece];
    UNIT_INTERVAL.nodes.forEach((node, i) => {
      nodes.push(end - width * node);
      masses.push(width * UNIT_INTERVAL.weights[i] * shocks.density(end - width * node));
    });
  });
  const whole = sum(masses);
  return { nodes, masses: masses.map((mass) => mass / whole) };
}

/** ln E exp(a·first + b·second); if `bounded`, with z cut at the bound. */
export function newsCumulant(news: News, shocks: Shocks, bounded = false): Cumulant {
  const exact = !bounded && news.exactCumulant?.(shocks);
  if (exact) return exact;
  const { nodes, masses } = (bounded ? boundedQuadrature : quadratureUnder)(shocks);
  const [first, second] = newsFunctions(news, shocks).map((f) => nodes.map(f));
  let [aa, ab, bb, aaa, aab, abb, bbb] = zeros(7);
  masses.forEach((mass, i) => {
    const [u, v] = [first[i], second[i]];
    const [uu, vv] = [mass * u * u, mass * v * v];
    [aa, ab, bb] = [aa + uu, ab + mass * u * v, bb + vv];
    [aaa, aab, abb, bbb] = [aaa + uu * u, aab + uu * v, abb + vv * u, bbb + vv * v];
  });
  return (a, b) => {
    if (!bounded && !news.hasMoment(shocks, a, b)) return Infinity;
    if (bounded || Math.abs(a) + Math.abs(b) > SMALL_WEIGHT || aaa > LARGE_MOMENT) {
      let total = 0;
      for (let i = 0; i < nodes.length; i++) total += masses[i] * quickExp(a * first[i] + b * second[i]);
      return Math.log(total);
    }
    const variance = a * a * aa + 2 * a * b * ab + b * b * bb;
    return variance / 2 + (a * a * (a * aaa + 3 * b * aab) + b * b * (3 * a * abb + b * bbb)) / 6;
  };
}
