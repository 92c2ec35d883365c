// What a fit opens with: where volatility stands and is heading, and whether to trust that.
import type { FitRun } from '../../records';
import { failedTopics, leverageOf, type AdviceTopic } from '../../results/advice';
import type { Curve, Warning } from '../../results/common';
import type { FitResult } from '../../results/fit';
import { spansAhead, type Outlook } from '../../results/outlook';
import type { Headline, Verdict } from '../outlines/outline';
import {
  counted,
  formatChange,
  formatDate,
  formatFixed,
  formatNumber,
  formatPercentile,
  MISSING,
  uncapitalised,
} from '../text/format';
import { annualised, periodsName, type Units } from '../text/units';
import { isByDesign, isMild, warningNames } from '../text/warnings';

/** Above this share of its own past, volatility is unusually high. */
export const HIGH_PERCENTILE = 0.95;

/** To the digits that a glance takes in. */
export function formatVolatility(volatility: number | null, units: Units): string {
  if (volatility === null) return MISSING;
  const shown = annualised(volatility, units);
  return units.unit === 'fraction'
    ? `${shown >= 1 ? formatFixed(shown, 1) : formatNumber(shown, 2)}%`
    : formatNumber(shown, 3);
}

function outlookHeadlines({ latest, next, ahead, percentile, median }: Outlook, units: Units): Headline[] {
  const period = periodsName(units.frequency).slice(0, -1);
  const change = formatChange(next / latest - 1);
  const spans = spansAhead(units.frequency).map(({ name, periods }, at): Headline => {
    const { volatility, bounded } = ahead[at];
    const note =
      volatility === null
        ? "the model's variance explodes"
        : `average of ${counted(periods, period)}${bounded ? ', bounded' : ''}`;
    return { label: `Next ${name}`, value: formatVolatility(volatility, units), note };
  });
  return [
    { label: `Next ${period}`, value: formatVolatility(next, units), note: `a change of ${change}` },
    ...spans,
    {
      label: 'Percentile',
      value: formatPercentile(percentile),
      note: `next ${period}, in its history; median ${formatVolatility(median, units)}`,
      ...(percentile >= HIGH_PERCENTILE && { tone: 'concern' }),
    },
  ];
}

/** The next σ after a fall of two standard deviations, over that after such a rise. The curve spans five each way. */
function fallOverRise({ y }: Curve): number {
  const [middle, step] = [(y.length - 1) / 2, Math.round((y.length - 1) / 5)];
  return y[middle - step] / y[middle + step];
}

function leverageHeadline({ result, details }: FitRun): Headline {
  const label = 'Falls raise it more';
  const name = leverageOf(result.model);
  const { role, estimate, pValue } = result.parameters[name ?? ''] ?? {};
  if (!name || (role === 'fixed' && estimate === 0))
    return { label, value: "Can't tell", note: 'this model treats falls and rises alike' };
  if (result.estimator === 'whittle')
    return { label, value: "Can't tell", note: "this estimator doesn't see the sign" };
  const ratio = fallOverRise(details.newsImpact);
  if (!Number.isFinite(ratio)) return { label, value: MISSING };
  const note = `${formatFixed(100 * Math.abs(ratio - 1), 0)}% ${ratio < 1 ? 'lower' : 'higher'} after a 2σ fall than a rise`;
  if (pValue === null) return { label, value: 'Untested', note };
  return { label, value: pValue >= 0.05 ? 'Not clearly' : ratio > 1 ? 'Yes' : 'No', note };
}

/** None for a fit that did not converge. A run from before outlooks has only what its details tell. */
export function fitHeadlines(run: FitRun): Headline[] {
  const { status, outlook, data } = run.result;
  if (status !== 'converged') return [];
  const latest = {
    label: 'Volatility now',
    value: formatVolatility(outlook?.latest ?? run.details.volatility.at(-1) ?? null, data),
    note: [
      data.to && formatDate(data.to),
      data.unit === 'fraction' ? 'annualised' : "annualised, in the returns' units",
    ]
      .filter(Boolean)
      .join(', '),
  };
  return [latest, ...(outlook ? outlookHeadlines(outlook, data) : []), leverageHeadline(run)];
}

const FAULTS: Record<Exclude<AdviceTopic, 'shocks'>, string> = {
  asymmetry: 'it misjudges the effect of falls',
  lags: 'some clustering is left',
  mean: 'its residuals are autocorrelated',
  recent: 'its parameters seem to have changed over time',
};

/** The fit's own, and those of its outlook that the verdict doesn't spell out. */
export function fitWarnings({ warnings, outlook }: FitResult): Warning[] {
  return [...warnings, ...(outlook?.warnings.filter(isMild) ?? [])];
}

export function fitVerdict(fit: FitResult): Verdict {
  const { status, outlook, diagnostics } = fit;
  if (status !== 'converged') {
    return {
      sentence: 'This fit did not converge. Do not use its numbers: they show only where the search stopped.',
      tone: 'danger',
    };
  }
  const breakdown = outlook?.warnings.find((warning) => !isMild(warning));
  if (breakdown) return { sentence: `Don't rely on the figures ahead. ${breakdown.message}`, tone: 'danger' };
  const topics = failedTopics(fit);
  // A long-run variance that the tails or the family rule out leaves the days ahead as they are.
  const doubts = fitWarnings(fit).filter((warning) => warning.code !== 'infinite-moment' && !isByDesign(warning));
  const faults = topics.flatMap((topic) => (topic === 'shocks' ? [] : FAULTS[topic]));
  const hasTails = topics.includes('shocks');
  if (faults.length + doubts.length > 0) {
    const all = [...faults, ...(hasTails ? ["the shocks don't follow its distribution"] : [])];
    const warned =
      doubts.length > 0
        ? ` Mind the warning${doubts.length > 1 ? 's' : ''}: ${uncapitalised(warningNames(doubts))}.`
        : '';
    return { sentence: `Use it with care${all.length > 0 ? `: ${all.join('; ')}` : ''}.${warned}`, tone: 'concern' };
  }
  if (hasTails) {
    return {
      sentence: "Trust its volatility, but not its tail risk: the shocks don't follow its distribution.",
      tone: 'concern',
    };
  }
  const failed = diagnostics.filter(({ verdict }) => verdict === 'concern').length;
  return {
    sentence: `It can be trusted on these data: it converged, and passed ${failed > 0 ? 'the main diagnostics' : 'every diagnostic'}.`,
    tone: 'fine',
  };
}
