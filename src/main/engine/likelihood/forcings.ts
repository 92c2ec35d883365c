// The two ways to turn a family's description of a derivative into numbers.
import { addConstant, addLagged, laggedDot, multiply, sum } from '../numerics/vectors';
import type { Forcing, Linearisation } from '../variance/family';
import { propagate } from '../variance/feedback';

/** The derivative of a sum over time, given its weights on each forcing term and on each ln σ². One pass a term. */
export class TotalForcing implements Forcing {
  total = 0;

  constructor(
    private readonly byForcing: Float64Array,
    private readonly byLogVariance: Float64Array,
  ) {}

  add(weight: number, series: Float64Array, lag: number): void {
    if (weight !== 0) this.total += weight * laggedDot(this.byForcing, series, lag);
  }

  addConstant(weight: number, from: number, to: number): void {
    if (weight !== 0) this.total += weight * sum(this.byForcing, from, Math.min(to, this.byForcing.length));
  }

  addToLogVariance(weight: number, series: Float64Array): void {
    this.total += weight * laggedDot(this.byLogVariance, series);
  }
}

/** Writes the derivative of each ln σ²_t. */
export function logVarianceSlopes(
  { feedback, logSlope }: Linearisation,
  describe: (forcing: Forcing) => void,
  into: Float64Array,
): void {
  const direct: [number, Float64Array][] = [];
  into.fill(0);
  describe({
    add(weight, series, lag) {
      if (weight !== 0) addLagged(into, weight, series, lag);
    },
    addConstant(weight, from, to) {
      if (weight !== 0) addConstant(into, weight, from, Math.min(to, into.length));
    },
    addToLogVariance: (weight, series) => void direct.push([weight, series]),
  });
  propagate(into, feedback);
  multiply(into, into, logSlope);
  for (const [weight, series] of direct) addLagged(into, weight, series);
}
