import type { BacktestResult } from '@shared/results/backtest';
import type { Warning, WarningCode } from '@shared/results/common';
import { RELIABLE_TAIL } from '@shared/results/forecast';
import { counted, formatCount, formatLevel, formatNumber } from '@shared/views/format';
import { regressorColumns } from '../regressors';
import type { Position } from './holdings';

type Findings = Omit<BacktestResult, 'id' | 'kind' | 'status' | 'warnings'>;

const MOST_FAILED_REFITS = 0.1;
/** Stricter, because a filter breaks down just when the model is wrong, and nothing stands in for its forecasts. */
const MOST_MISSING = 0.02;
const RELIABLE_WINDOW = 250;

/** Whether the scores are still those of the model, and not of what survived of it. */
export function isTrustworthy({ refits, skipped, forecasts }: Findings): boolean {
  return refits.failed.length <= MOST_FAILED_REFITS * refits.total && skipped <= MOST_MISSING * (skipped + forecasts);
}

export function backtestWarnings(found: Findings, position: Position): Warning[] {
  const { refits, skipped, expectedViolations, window, level, method, recipe } = found;
  const ofRefits = (count: number): string => `${formatCount(count)} of ${counted(refits.total, 'refit')}`;
  const untested = [found.independence, found.dynamicQuantile, found.shortfall].filter(
    ({ statistic }) => statistic === null,
  );
  const sameDay = regressorColumns(position.data, recipe.model).filter(({ lag, calendar }) => lag === 0 && !calendar);
  const checks: [boolean, WarningCode, string][] = [
    [
      !isTrustworthy(found),
      'not-converged',
      `Over ${formatLevel(MOST_FAILED_REFITS)} of the refits failed, or over ${formatLevel(MOST_MISSING)} of the forecasts are missing, so these scores are not the model's. Use a longer window or a simpler model.`,
    ],
    [
      refits.failed.length > 0,
      'failed-refits',
      `${ofRefits(refits.failed.length)} failed. The last good estimates, where there were any, stood in for theirs.`,
    ],
    [
      skipped > 0,
      'missing-forecasts',
      `There is no forecast for ${counted(skipped, 'period')}, for want of estimates or because the filter broke down. The tests leave them out, which may flatter the model.`,
    ],
    [
      refits.nonInvertible > 0,
      'non-invertible',
      `${ofRefits(refits.nonInvertible)} ended at the edge of invertibility, where the filter is unstable. A longer window, or GJR, avoids that.`,
    ],
    [
      refits.unidentified,
      'not-identified',
      "Whittle's estimator can't identify this model, so each refit stopped anywhere on a ridge. Fix the shape, or use the signed form.",
    ],
    [
      sameDay.length > 0,
      'look-ahead',
      `Each forecast used its own period's value of ${[...new Set(sameDay.map(({ column }) => `"${column}"`))].join(' and ')}. Unless that was known beforehand, it could not have been made. Use lag 1.`,
    ],
    [
      window < RELIABLE_WINDOW,
      'short-sample',
      `A window of ${window} returns gives erratic estimates. Use 500 or more.`,
    ],
    [
      expectedViolations < RELIABLE_TAIL,
      'short-sample',
      `Only ${formatNumber(expectedViolations, 2)} violations are expected, so the tests can detect little, and their p-values are rough. Use more data or a larger level.`,
    ],
    [
      method === 'historical' && window * level < RELIABLE_TAIL,
      'thin-tail',
      `Fewer than ${RELIABLE_TAIL} of a window's shocks lie in the tail, so historical simulation is unreliable. Use a longer window.`,
    ],
    [
      untested.length > 0,
      'undefined-statistic',
      `There are too few violations or forecasts for: ${untested.map(({ label }) => label).join('; ')}.`,
    ],
  ];
  const own = checks.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
  return [...own, ...position.warnings.filter(({ code }) => code !== 'look-ahead')];
}
