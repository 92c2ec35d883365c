import { isViolation } from '@shared/results/backtest';
import type { BacktestComparison, BacktestDetails, BacktestScores } from '@shared/results/backtest';
import { mean } from '../numerics/vectors';
import {
  BASEL_DAYS,
  christoffersenTest,
  dynamicQuantileTest,
  independenceTest,
  kupiecTest,
  trafficLight,
} from './coverage';
import { compareLosses, qlikeLosses, quantileLosses } from './losses';
import { shortfallTest } from './shortfall-test';

export function scoreBacktest(details: BacktestDetails, level: number, seed: number): BacktestScores {
  const { returns, volatility, valueAtRisk, expectedShortfall } = details;
  const hits = new Float64Array(returns.map((_, t) => Number(isViolation(details, t))));
  const violations = [...hits.keys()].filter((t) => hits[t]);
  const overViolations = (of: (t: number) => number): number | null =>
    violations.length ? mean(violations.map(of)) : null;
  return {
    forecasts: hits.length,
    violations: violations.length,
    expectedViolations: level * hits.length,
    kupiec: kupiecTest(hits, level),
    christoffersen: christoffersenTest(hits, level),
    independence: independenceTest(hits),
    dynamicQuantile: dynamicQuantileTest(hits, valueAtRisk, level),
    shortfall: shortfallTest(
      violations.map((t) => (-returns[t] - expectedShortfall[t]) / volatility[t]),
      seed,
    ),
    trafficLight: { latest: trafficLight(hits.subarray(-BASEL_DAYS), level), whole: trafficLight(hits, level) },
    meanViolationLoss: overViolations((t) => -returns[t]),
    meanViolationShortfall: overViolations((t) => expectedShortfall[t]),
    qlike: mean(qlikeLosses(details)),
    quantileLoss: mean(quantileLosses(details, level)),
  };
}

/** A backtest, cut to the periods that it shares with another. */
export interface Contender {
  name: string;
  level: number;
  details: BacktestDetails;
}

export function compareBacktests(pair: Contender[]): Pick<BacktestComparison, 'qlike' | 'quantileLoss'> {
  const names = pair.map(({ name }) => name);
  const qlike = pair.map(({ details }) => qlikeLosses(details));
  const quantile = pair.map(({ details, level }) => quantileLosses(details, level));
  return {
    qlike: compareLosses('QLIKE', qlike, names),
    quantileLoss: pair[0].level === pair[1].level ? compareLosses('quantile loss', quantile, names) : null,
  };
}
