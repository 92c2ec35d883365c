import { AUTO, regressorsOf } from '@shared/models/auto';
import type { BacktestDetails, BacktestResult } from '@shared/results/backtest';
import type { Warning, WarningCode } from '@shared/results/common';
import { RELIABLE_TAIL } from '@shared/results/forecast';
import { counted, formatCount, formatLevel, formatNumber } from '@shared/views/text/format';
import { regressorColumns } from '../data/regressors';
import type { Position } from './holdings';

type Findings = Omit<BacktestResult, 'id' | 'kind' | 'status' | 'warnings'>;

const MOST_FAILED_REFITS = 0.1;
/** Stricter, because a filter breaks down just when the model is wrong, and nothing stands in for its forecasts. */
const MOST_MISSING = 0.02;
const RELIABLE_WINDOW = 250;

/** Beyond these shares of the forecasts, the guard is worth a warning, and then the scores are its and not the model's. */
const CARRIED = { remarked: 0.02, most: 0.25 };

/** Why the scores are not those of a working model; null if they are. */
export function distrustOf({ refits, skipped, forecasts, breakdowns, recipe }: Findings): string | null {
  const { carried = 0, absurd = 0 } = breakdowns ?? {};
  if (absurd > 0)
    return `In ${counted(absurd, 'period')} the forecast volatility was over ten times beyond that of the returns`;
  if (carried > CARRIED.most * forecasts)
    return `The filter broke down in over ${formatLevel(CARRIED.most)} of the periods`;
  if (refits.failed.length > MOST_FAILED_REFITS * refits.total)
    return `Over ${formatLevel(MOST_FAILED_REFITS)} of the refits failed`;
  return recipe && skipped > MOST_MISSING * (skipped + forecasts)
    ? `Over ${formatLevel(MOST_MISSING)} of the forecasts are missing`
    : null;
}

export function backtestWarnings(found: Findings, byLevel: BacktestDetails[], position: Position): Warning[] {
  const { refits, skipped, forecasts, window, method, recipe, horizon = 1, breakdowns } = found;
  const level = Math.min(...(found.levels ?? [found]).map((each) => each.level));
  const separateViolations = (forecasts * level) / horizon;
  const distrust = distrustOf(found);
  const broken = (breakdowns?.carried ?? 0) + (breakdowns?.absurd ?? 0);
  const gains = byLevel[0].times.filter((_, t) => byLevel.some(({ valueAtRisk }) => valueAtRisk[t] <= 0)).length;
  const ofRefits = (count: number): string => `${formatCount(count)} of ${counted(refits.total, 'refit')}`;
  const untested = [found.independence, found.dynamicQuantile, ...(recipe ? [found.shortfall] : [])].filter(
    ({ statistic }) => statistic === null,
  );
  const sameDay = regressorColumns(position.data, regressorsOf(recipe?.model ?? AUTO)).filter(
    ({ lag, calendar }) => lag === 0 && !calendar,
  );
  const checks: [boolean, WarningCode, string][] = [
    [
      distrust !== null,
      'not-converged',
      `${distrust}, so these are not the scores of a working model. Use a longer window, or the recommended forecaster.`,
    ],
    [
      broken > CARRIED.remarked * forecasts || Boolean(breakdowns?.absurd),
      'filter-breakdown',
      `In ${formatCount(broken)} of ${counted(forecasts, 'forecast')} the model's volatility had strayed far from that of the returns${recipe?.stable === 'auto' && breakdowns?.carried ? ', and the forecast rested on the guard that holds it within bounds' : ''}.`,
    ],
    [gains > 0, 'implausible-risk', `In ${counted(gains, 'period')} the value at risk was no loss at all.`],
    [
      Boolean(refits.stabilised),
      'stabilised',
      `In ${ofRefits(refits.stabilised ?? 0)} the highest peak was at the edge of invertibility or had negative arch, and the regularised estimates took its place.`,
    ],
    [
      refits.failed.length > 0,
      'failed-refits',
      `${ofRefits(refits.failed.length)} failed. The last good estimates, where there were any, stood in for theirs.`,
    ],
    [
      skipped > 0,
      'missing-forecasts',
      `There is no forecast for ${counted(skipped, 'period')}, ${recipe ? 'for want of estimates or because the filter broke down' : 'as the column is empty there'}. The tests leave them out, which may flatter the forecasts.`,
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
      recipe !== null && window < RELIABLE_WINDOW,
      'short-sample',
      `A window of ${window} returns gives erratic estimates. Use 500 or more.`,
    ],
    [
      separateViolations < RELIABLE_TAIL,
      'short-sample',
      `Only ${formatNumber(separateViolations, 2)} ${horizon > 1 ? 'separate ' : ''}violations are expected in the tail of ${formatLevel(level)}, so the tests can detect little, and their p-values are rough. Use more data or a larger level.`,
    ],
    [
      recipe !== null && method === 'historical' && window * level < RELIABLE_TAIL,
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
  const ofWeights = position.holdingsWarnings.filter(({ code }) => code === 'large-weights');
  return [...ofWeights, ...own, ...position.warnings.filter(({ code }) => code !== 'look-ahead')];
}
