import type { BacktestDetails, LossComparison } from '@shared/results/backtest';
import { testResult, type Statistic } from '../diagnostics/test-result';
import { longRunProduct, neweyWestLags } from '../numerics/newey-west';
import { twoSidedNormalTail } from '../numerics/special';
import { centred, laggedDot, mean } from '../numerics/vectors';

export const LEAST_PERIODS = 30;
/** Losses that differ by less than this share of their spread differ only by rounding. */
export const SAME_LOSSES = 1e-9;

/** ln σ² + e²/σ². This form, unlike the one with ln e², allows a residual of zero; differences are the same. */
export function qlikeLosses({ returns, mean, volatility }: BacktestDetails): number[] {
  return returns.map((value, t) => 2 * Math.log(volatility[t]) + ((value - mean[t]) / volatility[t]) ** 2);
}

/** (level − [r < q]) (r − q), which the true quantile q minimises. */
export function quantileLosses({ returns, valueAtRisk }: BacktestDetails, level: number): number[] {
  return returns.map((value, t) => (level - Number(value < -valueAtRisk[t])) * (value + valueAtRisk[t]));
}

/** The mean difference over its Newey-West standard error, with ⌊4 (n/100)^(2/9)⌋ lags, or twice those that overlap. */
function dieboldMariano(first: number[], second: number[], horizon: number): Statistic | null {
  const n = first.length;
  const differences = first.map((loss, t) => loss - second[t]);
  const deviations = centred(differences);
  const lags = Math.max(neweyWestLags(n), 2 * (horizon - 1));
  const squares = laggedDot(deviations, deviations);
  const spread = centred(first);
  if (n < LEAST_PERIODS * horizon || squares <= SAME_LOSSES ** 2 * laggedDot(spread, spread)) return null;
  const statistic = (n * mean(differences)) / Math.sqrt(longRunProduct(deviations, deviations, lags));
  return { statistic, pValue: twoSidedNormalTail(statistic), lags };
}

export function compareLosses(label: string, losses: number[][], names: string[], horizon = 1): LossComparison {
  const means: [number, number] = [mean(losses[0]), mean(losses[1])];
  const found = dieboldMariano(losses[0], losses[1], horizon);
  const test = testResult(
    {
      test: 'diebold-mariano',
      label: `Diebold-Mariano on ${label}`,
      kept: 'Neither forecasts clearly better: the difference could be chance.',
      rejected: `${names[Number(means[1] < means[0])]} forecasts better, by more than chance would explain.`,
      verdicts: ['neutral', 'neutral'],
    },
    found,
  );
  const meaning = `It needs forecasts that differ, in at least ${LEAST_PERIODS * horizon} common periods.`;
  return { label, means, test: found ? test : { ...test, meaning } };
}
