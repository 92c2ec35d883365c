// A quantity's sampling distribution at one size. A chart with nothing to draw has no traces.
import type { StudyRun } from '../../results/study';
import type { EstimatesHistogram, SamplingDistribution } from '../../study/statistics';
import type { ChartDescription, Trace } from '../charts/chart';
import { counted } from '../text/format';
import { seriesOf, type StudySeries } from './series';
import { placeText } from './sweep';

const NORMAL_QUARTILE = 0.6745;
/** An outline that rises above this multiple of the tallest bar is cut off, or it would flatten the bars. */
const TALLEST_OUTLINE = 3;

/** A distribution, with the series that it belongs to. */
type InSeries<Drawn> = Drawn & Omit<StudySeries, 'holds'>;
export type SeriesDistribution = InSeries<SamplingDistribution>;

export function distributionsBySeries<Drawn extends EstimatesHistogram>(
  { details }: StudyRun,
  distributions: Drawn[],
  quantity: string,
): InSeries<Drawn>[] {
  return seriesOf(details.plan, quantity).flatMap(({ label, colour, holds }) =>
    distributions
      .filter((each) => each.quantity === quantity && holds(each))
      .map((each) => ({ ...each, label, colour })),
  );
}

const subject = (drawn: EstimatesHistogram): string => `${drawn.quantity}, ${placeText(drawn)}`;

export function estimatesHistogram(distribution: InSeries<EstimatesHistogram>): ChartDescription {
  const { quantity, label, colour, histogram } = distribution;
  const { bars, normal, beyond } = histogram;
  const traces: Trace[] = [
    { label, mark: 'bars', ...bars, colour },
    { label: 'Normal, same mean and SD', mark: 'line', ...normal, colour: 'guide' },
  ];
  return {
    title: `Histogram: ${subject(distribution)}`,
    caption: beyond ? `Without ${counted(beyond, 'estimate')} too far out to draw.` : 'Every estimate that is used.',
    x: { label: `Estimate of ${quantity}`, scale: 'number' },
    y: { label: 'Density', scale: 'number' },
    traces: bars.x.length > 0 ? traces : [],
  };
}

/** The first series as bars, and the others as outlines. */
function overlaidHistograms([first, ...others]: InSeries<EstimatesHistogram>[]): ChartDescription {
  const chart = estimatesHistogram(first);
  if (others.length === 0) return chart;
  const outlines = others.map(({ label, colour, histogram }): Trace => ({
    label,
    colour,
    mark: 'line',
    ...histogram.bars,
  }));
  const ceiling = TALLEST_OUTLINE * Math.max(...first.histogram.bars.y);
  const isCut = outlines.some(({ y }) => Math.max(...y) > ceiling);
  const beyond = [first, ...others].reduce((total, { histogram }) => total + histogram.beyond, 0);
  const remarks = [
    beyond > 0 && `Without ${counted(beyond, 'estimate')} too far out to draw.`,
    isCut && 'The tallest peak is cut off.',
  ];
  return {
    ...chart,
    caption: remarks.filter(Boolean).join(' ') || chart.caption,
    y: { ...chart.y, ...(isCut && { range: [0, ceiling] }) },
    traces: [chart.traces[0], ...outlines],
  };
}

/** One for each size that the run keeps a histogram of. */
export function histogramsBySize(run: StudyRun, quantity: string): ChartDescription[] {
  const { histograms = [], distributions } = run.details;
  const drawn = distributionsBySeries(run, [...histograms, ...distributions], quantity)
    .filter(({ histogram }) => histogram.bars.x.length > 0)
    .sort((a, b) => a.sampleSize - b.sampleSize);
  return Array.from(Map.groupBy(drawn, ({ sampleSize }) => sampleSize).values(), overlaidHistograms);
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
  return [estimatesQuantileChart(drawn), ...levelCharts(drawn)];
}
