import type { CorrelationPath, PortfolioVolatility } from '@shared/results/correlation';
import { dot, times, type Matrix } from '../numerics/matrices';
import { filled, sum } from '../numerics/vectors';
import { CONSTANT, walkDcc, type DccWeights } from './dcc-state';

/** Some or all of the assets of a CCC or DCC fit. */
export interface FittedAssets {
  residuals: number[][];
  secondMoments: Matrix;
  dcc: DccWeights | null;
}

/** About half a year of days. */
const ROLLING_WINDOW = 120;

function rollingCorrelation(x: number[], y: number[], window: number): number[] {
  const running = (term: (t: number) => number): ((from: number) => number) => {
    const totals = [0];
    x.forEach((_, t) => totals.push(totals[t] + term(t)));
    return (from) => totals[from + window] - totals[from];
  };
  const [xx, xy, yy] = [running((t) => x[t] ** 2), running((t) => x[t] * y[t]), running((t) => y[t] ** 2)];
  return filled(x.length - window + 1, (t) => (xx(t) * yy(t) > 0 ? xy(t) / Math.sqrt(xx(t) * yy(t)) : 0));
}

/** For a pair of assets. An entry of Q depends on its own two assets alone. */
export function correlationPath({ residuals, secondMoments, dcc }: FittedAssets): Omit<CorrelationPath, 'names'> {
  const fitted: number[] = [];
  walkDcc(residuals, secondMoments, dcc ?? CONSTANT, ({ q }) => fitted.push(q[0][1] / Math.sqrt(q[0][0] * q[1][1])));
  const window = Math.min(ROLLING_WINDOW, fitted.length >> 1);
  return { fitted, rolling: rollingCorrelation(residuals[0], residuals[1], window), window };
}

/** √(w' D R D w) at each time, for the assets' volatilities D and their correlation R. */
export function portfolioVolatility(
  fit: FittedAssets & { volatilities: number[][]; weights: number[] },
): PortfolioVolatility {
  const { residuals, secondMoments, dcc, volatilities, weights } = fit;
  const result: PortfolioVolatility = { weights, volatility: [], undiversified: [], latestShares: [] };
  walkDcc(residuals, secondMoments, dcc ?? CONSTANT, ({ q }, _, t) => {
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
