import type { RiskFigure } from '@shared/results/forecast';
import type { RiskMethod } from '@shared/risk/requests';
import type { NextPeriod } from './next-period';
import { quantileError, sampleTail } from './tails';

/** Finds a risk figure from the simulated sums of returns over a horizon, which it reorders. */
export type RiskReader = (method: RiskMethod, horizon: number, level: number, outcomes: Float64Array) => RiskFigure;

/** One period's figures are exact where they can be. `next` has looked at that period. */
export function riskReader(next: NextPeriod, longest: number): RiskReader {
  const { portfolio } = next;
  const held = portfolio.assets.filter((_, i) => portfolio.weights[i] !== 0);
  // The tail of a sum has a mean only while every period's σ has.
  const finiteShortfalls = Math.min(...held.map((asset) => asset.finiteSteps(longest)));

  return (method, horizon, level, outcomes) => {
    const place = { horizon, level, method };
    if (method === 'historical' && portfolio.volatility.length * level < 1) {
      return { ...place, valueAtRisk: null, expectedShortfall: null, simulationError: null };
    }
    const known = horizon === 1 && next.exactRisk(method, [level])?.()[0];
    if (known) return { ...place, ...known, simulationError: null };
    const { valueAtRisk, expectedShortfall } = sampleTail(outcomes, level);
    return {
      ...place,
      valueAtRisk,
      ...(method === 'historical' || horizon <= finiteShortfalls
        ? { expectedShortfall }
        : { expectedShortfall: null, boundedShortfall: expectedShortfall }),
      simulationError: quantileError(outcomes, level),
    };
  };
}
