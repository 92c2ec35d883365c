import type { BacktestRun, DataRun } from '../../records';
import { isViolation } from '../../results/backtest';
import { levelsOf } from '../../risk/backtest-levels';
import type { ChartDescription, Trace } from '../charts/chart';
import { timelineOf, type Timeline } from '../charts/timeline';
import { countedPeriods, formatConfidence } from '../forecast/risk-wording';
import { counted } from '../text/format';
import { displayed, returnName, withUnit } from '../text/units';

/** No more estimates than this are drawn, and the intercepts are the first to go. */
const MOST_ESTIMATES_DRAWN = 6;
const LEVEL_COLOURS = [0, 2, 3, 5];

/** The place of each forecast. */
export function forecastTimeline({
  data,
  result,
  details,
}: Pick<DataRun, 'data' | 'result'> & { details: { times: number[] } }): Timeline {
  const { axis, x } = timelineOf(data.series[0], result.n);
  return { axis, x: details.times.map((time) => x[time]) };
}

export function violationChart(run: BacktestRun): ChartDescription {
  const { data, result, details } = run;
  const { horizon = 1 } = result;
  const { axis, x } = forecastTimeline(run);
  const returns = details.returns.map((value) => displayed(value, data));
  const limits = levelsOf(run).map(({ scores, details: { valueAtRisk } }, index): Trace => {
    const y = valueAtRisk.map((loss) => displayed(-loss, data));
    return {
      label: `${formatConfidence(scores.level)} value at risk`,
      mark: 'line',
      x,
      y,
      colour: LEVEL_COLOURS[index % LEVEL_COLOURS.length],
    };
  });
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
    caption: `Each value at risk ${result.recipe ? 'was forecast from earlier returns alone, and ' : ''}is drawn as a negative return. ${counted(result.violations, 'return')} fell below ${limits.length > 1 ? `the ${formatConfidence(result.level)} one` : 'it'}.`,
    x: axis,
    y: {
      label: withUnit(`${returnName(data)}${horizon > 1 ? ` over ${countedPeriods(horizon, data)}` : ''}`, data),
      scale: 'number',
    },
    traces: [
      ...(result.violations > 0 ? [violations] : []),
      ...limits,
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

/** A small chart for each parameter that moved, with a line for each of the first few series. */
export function estimateCharts(run: BacktestRun): ChartDescription[] {
  const { times = [], paths = [] } = run.details.estimates ?? {};
  const { axis, x } = forecastTimeline({ ...run, details: { times } });
  const moving = paths.filter(({ values }) => new Set(values.filter((value) => value !== null)).size > 1);
  const groups = [...Map.groupBy(moving, ({ series, name }) => (series === null ? `DCC's ${name}` : name))];
  const telling =
    groups.length > MOST_ESTIMATES_DRAWN
      ? groups.filter(([name]) => !/(mean|omega|level|\.shape)$/.test(name))
      : groups;
  return telling.slice(-MOST_ESTIMATES_DRAWN).map(([name, own]) => ({
    title: `${name} through time`,
    caption: 'At each refit, dated by its first forecast.',
    x: axis,
    y: { label: name, scale: 'number' },
    traces: own.slice(0, MOST_ESTIMATES_DRAWN).map(({ series, values }, colour) => ({
      label: series ?? name,
      mark: 'line',
      x: x.filter((_, index) => values[index] !== null),
      y: values.filter((value) => value !== null),
      colour,
    })),
  }));
}
