// How a study's statistics change with the sample size. A chart with nothing to draw has no traces.
import type { StudyRun } from '../../results/study';
import type { StudyCell } from '../../study/statistics';
import { excludedCount } from '../../study/warnings';
import { levelGuide, type Axis, type ChartDescription, type Trace } from '../charts/chart';
import { seriesOf, type StudySeries } from './series';
import { formatPercent } from './tables';

/** Errors that span more than this factor, as when an exploded filter is kept, are drawn on a log scale. */
const WIDE_SPAN = 30;

type Reading = (cell: StudyCell) => number | null;

function sizeAxis({ result: { study } }: StudyRun): Axis {
  return { label: 'Sample size T', scale: 'count', range: [0, 1.04 * Math.max(...study.sizes)] };
}

function curveOf({ result }: StudyRun, { holds }: StudySeries, read: Reading): Pick<Trace, 'x' | 'y'> {
  const cells = result.cells.filter((cell) => holds(cell) && Number.isFinite(read(cell)));
  return { x: cells.map(({ sampleSize }) => sampleSize), y: cells.map((cell) => read(cell) ?? NaN) };
}

/** For each series a line, with a dot at each size that was run. */
function dottedLines(run: StudyRun, quantity: string | undefined, read: Reading): Trace[] {
  return seriesOf(run.details.plan, quantity).flatMap((series) => {
    const trace = { label: series.label, colour: series.colour, ...curveOf(run, series, read) };
    return trace.x.length > 0 ? (['line', 'points'] as const).map((mark) => ({ ...trace, mark })) : [];
  });
}

function withGuide(run: StudyRun, traces: Trace[], label: string, level: number): Trace[] {
  const { sizes } = run.result.study;
  return traces.length > 0 ? [...traces, levelGuide(label, level, sizes[0], sizes[sizes.length - 1])] : [];
}

function errorChart(run: StudyRun, quantity: string, statistic: 'mad' | 'rmse'): ChartDescription {
  const name = statistic.toUpperCase();
  const traces = dottedLines(run, quantity, ({ statistics }) => statistics[quantity][statistic]);
  const errors = traces.flatMap(({ y }) => y);
  const isWide = Math.min(...errors) > 0 && Math.max(...errors) > WIDE_SPAN * Math.min(...errors);
  return {
    title: `${name} of ${quantity} against T`,
    caption:
      statistic === 'mad'
        ? 'The mean absolute error. It should halve as T grows fourfold.'
        : 'The root mean square error. Far above the MAD, it points to a few wild estimates.',
    x: sizeAxis(run),
    y: { label: isWide ? `${name} (log scale)` : name, scale: isWide ? 'log' : 'number' },
    traces,
  };
}

function scaledErrorChart(run: StudyRun, quantity: string): ChartDescription {
  const atSds =
    (count: number): Reading =>
    ({
      sampleSize,
      statistics: {
        [quantity]: { bias, sd },
      },
    }) =>
      bias === null || sd === null ? null : Math.sqrt(sampleSize) * (bias + count * sd);
  const traces = seriesOf(run.details.plan, quantity).flatMap((series): Trace[] => {
    const [low, middle, high] = [-1, 0, 1].map((count) => curveOf(run, series, atSds(count)));
    const { label, colour } = series;
    if (middle.x.length === 0) return [];
    return [
      { label, colour, mark: 'line', ...middle },
      { label, colour, mark: 'band', ...high, yLow: low.y },
    ];
  });
  return {
    title: `Scaled error of ${quantity}`,
    caption: 'The mean ± 1 SD. Under the usual theory the band settles to a constant width about 0.',
    x: sizeAxis(run),
    y: { label: '√T × (estimate − truth)', scale: 'number' },
    traces: withGuide(run, traces, 'No bias', 0),
  };
}

function testChart(run: StudyRun, quantity: string, kind: 'Size' | 'Power'): ChartDescription {
  const { level } = run.result.study;
  const traces = dottedLines(run, quantity, ({ statistics }) => {
    const { coverage, rejectionRate, truth, nullValue } = statistics[quantity];
    if (kind === 'Size') return coverage === null ? null : 100 * (1 - coverage);
    return rejectionRate === null || nullValue === truth ? null : 100 * rejectionRate;
  });
  return {
    title: `${kind}: ${quantity} against T`,
    caption: `How often a ${formatPercent(level)} z-test rejects the ${kind === 'Size' ? 'true value. It should be near the line' : 'null value'}.`,
    x: sizeAxis(run),
    y: { label: 'Rejected (%)', scale: 'number' },
    traces: withGuide(run, traces, 'Nominal level', 100 * level),
  };
}

/** None for a study of one size. */
export function trendCharts(run: StudyRun, quantity: string): ChartDescription[] {
  if (run.result.study.sizes.length < 2) return [];
  return [
    errorChart(run, quantity, 'mad'),
    errorChart(run, quantity, 'rmse'),
    scaledErrorChart(run, quantity),
    testChart(run, quantity, 'Size'),
    testChart(run, quantity, 'Power'),
  ].filter(({ traces }) => traces.length > 0);
}

/** None for a study of one size, or one that leaves nothing out. */
export function exclusionCharts(run: StudyRun): ChartDescription[] {
  const { study, cells, completed } = run.result;
  if (study.sizes.length < 2 || !cells.some(excludedCount)) return [];
  return [
    {
      title: 'Exclusions against T',
      caption: 'The share of replications that the statistics leave out, for any reason.',
      x: sizeAxis(run),
      y: { label: 'Left out (%)', scale: 'number' },
      traces: dottedLines(run, undefined, (cell) => (100 * excludedCount(cell)) / completed),
    },
  ];
}
