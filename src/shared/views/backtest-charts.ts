import type { BacktestRun } from '../records';
import { isViolation } from '../results/backtest';
import type { ChartDescription, Trace } from './chart';
import { counted } from './format';
import { formatConfidence } from './risk-wording';
import { timelineOf, type Timeline } from './timeline';
import { displayed, withUnit } from './units';

/** The place of each forecast. */
function forecastTimeline({ data, result, details }: BacktestRun): Timeline {
  const { axis, x } = timelineOf(data.series[0], result.n);
  return { axis, x: details.times.map((time) => x[time]) };
}

export function violationChart(run: BacktestRun): ChartDescription {
  const { data, result, details } = run;
  const { axis, x } = forecastTimeline(run);
  const returns = details.returns.map((value) => displayed(value, data));
  const limits = details.valueAtRisk.map((loss) => displayed(-loss, data));
  const violated = (values: number[]): number[] => values.filter((_, index) => isViolation(details, index));
  const violations: Trace = {
    label: 'Violation',
    mark: 'points',
    x: violated(x),
    y: violated(returns),
    colour: 1,
    standsOut: true,
  };
  return {
    title: 'Returns, value at risk and violations',
    caption: `Each value at risk was forecast from earlier returns alone, and is drawn as a negative return. ${counted(result.violations, 'return')} fell below it.`,
    x: axis,
    y: { label: withUnit('Log return', data), scale: 'number' },
    traces: [
      ...(result.violations > 0 ? [violations] : []),
      { label: `${formatConfidence(result.level)} value at risk`, mark: 'line', x, y: limits, colour: 0 },
      { label: 'Return', mark: 'line', x, y: returns, colour: 4 },
    ],
  };
}

export function violationCountChart(run: BacktestRun): ChartDescription {
  const { axis, x } = forecastTimeline(run);
  let count = 0;
  return {
    title: 'Violations through time',
    caption: 'A sound model keeps near the expected count. A steep stretch is a cluster of violations.',
    x: axis,
    y: { label: 'Violations so far', scale: 'count' },
    traces: [
      {
        label: 'Actual',
        mark: 'line',
        x,
        y: x.map((_, index) => (count += Number(isViolation(run.details, index)))),
        colour: 1,
      },
      { label: 'Expected', mark: 'line', x, y: x.map((_, index) => (index + 1) * run.result.level), colour: 'guide' },
    ],
  };
}
