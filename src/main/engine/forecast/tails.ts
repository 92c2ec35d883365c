// Value at risk and expected shortfall, both as positive losses.
import { valueAtRank } from '@shared/values/value-at-rank';
import type { Shocks } from '../distributions/distribution';
import { HALF_LINE, UNIT_INTERVAL } from '../numerics/quadrature';

export interface Tail {
  valueAtRisk: number;
  expectedShortfall: number;
}

/**
 * Of `loss(z)`, which by default is −side·z: in the lower tail of z, or in the upper for a side of −1. With L at the
 * quantile they are L and L + E(loss − L)⁺/level. The integral is split at the density's corner.
 */
export function shockTail(shocks: Shocks, level: number, side = 1, loss = (z: number): number => -side * z): Tail {
  const quantile = shocks.quantile(side > 0 ? level : 1 - level);
  const width = Math.max(0, side * (quantile - shocks.mode));
  const split = quantile - side * width;
  const valueAtRisk = loss(quantile);
  const term = (z: number): number => (loss(z) - valueAtRisk) * shocks.density(z);
  let excess = 0;
  HALF_LINE.nodes.forEach((node, i) => (excess += HALF_LINE.weights[i] * term(split - side * node)));
  if (width > 0) {
    UNIT_INTERVAL.nodes.forEach(
      (node, i) => (excess += width * UNIT_INTERVAL.weights[i] * term(split + side * width * node)),
    );
  }
  return { valueAtRisk, expectedShortfall: valueAtRisk + excess / level };
}

/** Of mean + volatility·z. */
export function scaledTail({ valueAtRisk, expectedShortfall }: Tail, mean: number, volatility: number): Tail {
  return { valueAtRisk: volatility * valueAtRisk - mean, expectedShortfall: volatility * expectedShortfall - mean };
}

/** The place, from 0, of the ⌈n·p⌉-th smallest value; the allowance keeps 100 × 0.07 from rounding up to 8. */
export function rankOf(probability: number, n: number): number {
  return Math.min(n - 1, Math.max(0, Math.ceil(n * probability - 1e-9) - 1));
}

/** At ascending probabilities. It reorders the values. */
export function sampleQuantiles(values: Float64Array, probabilities: readonly number[]): number[] {
  let from = 0;
  return probabilities.map((probability) => {
    const rank = rankOf(probability, values.length);
    const quantile = valueAtRank(values.subarray(from), rank - from);
    from = rank;
    return quantile;
  });
}

/** Of equally likely outcomes, which it reorders. */
export function sampleTail(outcomes: Float64Array, level: number): Tail {
  const rank = rankOf(level, outcomes.length);
  const quantile = valueAtRank(outcomes, rank);
  let excess = 0;
  for (let i = 0; i < rank; i++) excess += quantile - outcomes[i];
  return { valueAtRisk: -quantile, expectedShortfall: excess / (level * outcomes.length) - quantile };
}

/** The standard error of a simulated quantile: half the distance between the ranks one binomial deviation away. */
export function quantileError(outcomes: Float64Array, level: number): number {
  const deviation = Math.sqrt((level * (1 - level)) / outcomes.length);
  const [low, high] = sampleQuantiles(outcomes, [level - deviation, level + deviation]);
  return (high - low) / 2;
}
