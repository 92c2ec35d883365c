import type { Condition } from '@shared/results/fit';
import type { Shocks } from '../../distributions/distribution';
import { expectationUnder, type Expectation } from '../../distributions/expectation';
import type { Matrix } from '../../numerics/matrices';
import { filled, sum } from '../../numerics/vectors';
import type { VarianceProperties } from '../family';
import { halfLifeOf } from '../half-life';

/** σ^power_t = intercept + Σ_l c_l(z(t−l)) σ^power(t−l), which is the form of every family but the logarithmic ones. */
export interface PowerProcess {
  power: number;
  intercept: number;
  multipliers: ((z: number) => number)[];
}

/** Sums such as IGARCH's reach 1 only to rounding. */
const UNIT = 1 - 1e-9;

function belowOne(name: string, label: string, quantity: string, value: number): Condition {
  return { name, label, rule: `${quantity} < 1`, value: Number.isFinite(value) ? value : null, holds: value < UNIT };
}

/** The growth rate of E σ^(2·power): the spectral radius of E[A ⊗ A] for the companion matrix A, by power iteration. */
function secondMomentRate({ multipliers }: PowerProcess, means: number[], expect: Expectation): number {
  const products = multipliers.map((a) => multipliers.map((b) => expect((z) => a(z) * b(z))));
  let moments: Matrix = filled(means.length, () => means.map(() => 1));
  let rate = 0;
  for (let round = 0; round < 500; round++) {
    const at = (i: number, j: number): number => moments[i]?.[j] ?? 0;
    // Adding the matrix to its image keeps a periodic process from cycling.
    const next = products.map((row, i) =>
      row.map((p, j) => at(i, j) + p * at(0, 0) + means[i] * at(0, j + 1) + means[j] * at(i + 1, 0) + at(i + 1, j + 1)),
    );
    rate = next[0][0];
    moments = next.map((row) => row.map((entry) => entry / rate));
  }
  return rate - 1;
}

export function powerProperties(process: PowerProcess, shocks: Shocks): VarianceProperties {
  const { power, intercept, multipliers } = process;
  const expect = expectationUnder(shocks);
  const tails = (order: number, value: () => number): number => (order < shocks.momentLimit ? value() : Infinity);
  const means = multipliers.map((c) => (c(1) + c(-1) === 2 * c(0) ? c(0) : tails(power, () => expect(c))));
  const persistence = sum(means);
  const stationary = persistence < UNIT;
  const label = power === 2 ? 'Weakly stationary (finite variance)' : 'Finite mean of σ^power';
  const conditions = [belowOne('weak-stationarity', label, 'persistence', persistence)];
  if (multipliers.length === 1) {
    const [c] = multipliers;
    const growth = expect((z) => Math.log(c(z)));
    const moment = (order: number): number => tails(order, () => expect((z) => c(z) ** (order / power)));
    conditions.push({
      name: 'strict-stationarity',
      label: 'Strictly stationary',
      rule: 'E ln(multiplier) < 0',
      value: Number.isFinite(growth) ? growth : null,
      holds: growth < UNIT - 1,
    });
    if (power !== 2) conditions.push(belowOne('second-moment', 'Finite variance', 'E multiplier^(2/power)', moment(2)));
    const quantity = power === 2 ? 'E multiplier²' : 'E multiplier^(4/power)';
    conditions.push(belowOne('fourth-moment', 'Finite fourth moment', quantity, moment(4)));
  } else if (power === 2 && multipliers.length > 0) {
    const rate = tails(4, () => secondMomentRate(process, means, expect));
    conditions.push(belowOne('fourth-moment', 'Finite fourth moment', 'growth rate of E σ⁴', rate));
  }
  return {
    persistence,
    halfLife: () => halfLifeOf([means.map((mean, l) => mean - multipliers[l](0))], means),
    stationary,
    longRunVariance: stationary ? (intercept / (1 - persistence)) ** (2 / power) : Infinity,
    typicalVariance: (intercept / (1 - (stationary ? persistence : sum(multipliers.map((c) => c(0)))))) ** (2 / power),
    conditions,
    roots: [],
  };
}

/** Of any other equation that is linear in σ². `level` is its mean, if it has one. */
export function linearProperties(persistence: number, level: number, halfLife: () => number): VarianceProperties {
  const condition = belowOne('weak-stationarity', 'Weakly stationary (finite variance)', 'persistence', persistence);
  const longRunVariance = condition.holds ? level : Infinity;
  return {
    persistence,
    halfLife,
    stationary: condition.holds,
    longRunVariance,
    typicalVariance: level,
    conditions: [condition],
    roots: [],
  };
}
