// A quantity's sampling distribution at one size. A chart with nothing to draw has no traces.
import type { StudyRun } from '../../results/study';
import type { SamplingDistribution } from '../../study/statistics';
import type { ChartDescription, Trace } from '../charts/chart';
import { counted, formatCount } from '../text/format';
import { seriesOf, type StudySeries } from './series';

const NORMAL_QUARTILE = 0.6745;

/** A distribution, with the series that it belongs to. */
export type SeriesDistribution = SamplingDistribution & Omit<StudySeries, 'holds'>;

export function distributionsBySeries(
  { details }: StudyRun,
  distributions: SamplingDistribution[],
  quantity: string,
): SeriesDistribution[] {
  return seriesOf(details.plan, quantity).flatMap(({ label, colour, holds }) =>
    distributions
      .filter((each) => each.quantity === quantity && holds(each))
      .map((each) => ({ ...each, label, colour })),
  );
}

const subject = ({ quantity, sampleSize }: SamplingDistribution): string =>
  `${quantity}, T = ${formatCount(sampleSize)}`;

export function estimatesHistogram(distribution: SeriesDistribution): ChartDescription {
  const { quantity, label, colour, histogram } = distribution;
  const { bars, normal, beyond } = histogram;
  const traces: Trace[] = [
    { label, mark: 'bars', ...bars, colour },
    { label: 'Normal, same mean and SD', mark: 'line', ...normal, colour: 'guide' },
  ];
  return {
    title: `Histogram: ${subject(distribution)}`,
    caption: beyond
      ? `Without ${counted(beyond, 'estimate')} too far out to draw; see the QQ plot.`
      : 'Every estimate that is used.',
    x: { label: `Estimate of ${quantity}`, scale: 'number' },
    y: { label: 'Density', scale: 'number' },
    traces: bars.x.length > 0 ? traces : [],
  };
}

/** The line through the quartiles; several distributions would each need their own. */
function quartileLines([
  {
    quantiles: { x, y },
  },
  ...others
]: SeriesDistribution[]): Trace[] {
  const [low, high] = [x.findLastIndex((z) => z <= -NORMAL_QUARTILE), x.findIndex((z) => z >= NORMAL_QUARTILE)];
  if (others.length > 0 || low < 0 || high < 0) return [];
  const ends = [x[0], x[x.length - 1]];
  const line = ends.map((z) => y[low] + ((z - x[low]) * (y[high] - y[low])) / (x[high] - x[low]));
  return [{ label: 'Normal, same quartiles', mark: 'line', x: ends, y: line, colour: 'guide' }];
}

/** Its first traces are the distributions, in their order, so that a point can be traced to its replication. */
export function estimatesQuantileChart(distributions: SeriesDistribution[]): ChartDescription {
  return {
    title: `QQ plot: ${subject(distributions[0])}`,
    caption: 'Normal estimates lie on a straight line, whose slope is their SD.',
    x: { label: 'Normal quantile', scale: 'number' },
    y: { label: `Estimate of ${distributions[0].quantity}`, scale: 'number' },
    traces: [
      ...distributions.map(({ label, colour, quantiles: { x, y } }): Trace => ({
        label,
        colour,
        mark: 'points',
        x,
        y,
      })),
      ...quartileLines(distributions),
    ],
  };
}

function levelChart(distributions: SeriesDistribution[], kind: 'Size' | 'Power'): ChartDescription {
  const percent = (shares: number[]): number[] => shares.map((share) => 100 * share);
  const levels = percent(distributions[0].rejections.levels);
  const traces = distributions.flatMap(({ label, colour, rejections }): Trace[] => {
    const rates = kind === 'Size' ? rejections.ofTruth : rejections.ofNull;
    return rates ? [{ label, colour, mark: 'line', x: levels, y: percent(rates) }] : [];
  });
  return {
    title: `${kind}: ${subject(distributions[0])}`,
    caption: `How often a z-test rejects the ${kind === 'Size' ? 'true value. An exact test follows the line' : 'null value'}.`,
    x: { label: 'Nominal level (%)', scale: 'number' },
    y: { label: 'Rejected (%)', scale: 'number' },
    traces:
      traces.length > 0
        ? [...traces, { label: 'Nominal level', mark: 'line', x: levels, y: levels, colour: 'guide' }]
        : [],
  };
}

export function levelCharts(distributions: SeriesDistribution[]): ChartDescription[] {
  return [levelChart(distributions, 'Size'), levelChart(distributions, 'Power')].filter(
    ({ traces }) => traces.length > 0,
  );
}

export function distributionCharts(all: SeriesDistribution[]): ChartDescription[] {
  const drawn = all.filter(({ quantiles }) => quantiles.x.length > 0);
  if (drawn.length === 0) return [];
  const histograms = drawn.map(estimatesHistogram).filter(({ traces }) => traces.length > 0);
  return [...histograms, estimatesQuantileChart(drawn), ...levelCharts(drawn)];
}
