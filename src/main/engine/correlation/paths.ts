import type { PortfolioVolatility } from '@shared/results/correlation';
import type { Dependence } from '@shared/results/forecast';
import { dot, times } from '../numerics/matrices';
import { sum } from '../numerics/vectors';
import { walkDcc } from './dcc-state';

export { correlationPath } from '@shared/correlation/pair-filter';

interface WeighedFit {
  residuals: number[][];
  volatilities: number[][];
  dependence: Dependence;
  weights: number[];
}

/** √(w' D R D w) at each time, for the assets' volatilities D and their correlation R. */
export function portfolioVolatility({ residuals, volatilities, dependence, weights }: WeighedFit): PortfolioVolatility {
  const result: PortfolioVolatility = { weights, volatility: [], undiversified: [], latestShares: [] };
  walkDcc(residuals, dependence, ({ q }, t) => {
    const exposures = weights.map((weight, i) => weight * volatilities[i][t]);
    const scaled = exposures.map((exposure, i) => exposure / Math.sqrt(q[i][i]));
    const marginal = times(q, scaled);
    const variance = dot(scaled, marginal);
    result.volatility.push(Math.sqrt(variance));
    result.undiversified.push(sum(exposures.map(Math.abs)));
    result.latestShares = scaled.map((value, i) => (value * marginal[i]) / variance);
  });
  return result;
}
