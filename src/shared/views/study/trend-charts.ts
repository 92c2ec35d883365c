// How a study's statistics change over its grid, or with the sample size. A chart with nothing to draw is left out.
import type { StudyRun } from '../../results/study';
import { allQuantities } from '../../study/focus';
import { REASON_NAMES } from '../../study/rows';
import type { QuantityStatistics, StudyCell } from '../../study/statistics';
import type { ChartDescription, Trace } from '../charts/chart';
import { formatLevel } from '../text/format';
import { seriesOf } from './series';
import { MOST_LINES, sourcesOf, Sweep, type Source, type Standpoint } from './sweep';

/** Errors that span more than this factor, as when an exploded filter is kept, are drawn on a log scale. */
const WIDE_SPAN = 30;

export const inPercent = (share: number | null | undefined): number | null =>
  typeof share === 'number' ? 100 * share : null;

/** One quantity's charts. */
class Trends {
  constructor(
    private readonly run: StudyRun,
    private readonly quantity: string,
    private readonly sweep: Sweep,
  ) {}

  private sources(read: (statistics: QuantityStatistics) => number | null): Source[] {
    return sourcesOf(this.run, this.quantity, ({ statistics }) => read(statistics[this.quantity]));
  }

  /** For a title, which needn't name the quantity twice. */
  subject(link: string): string {
    return this.quantity === this.sweep.name ? '' : link + this.quantity;
  }

  /** Of a statistic that is never negative. */
  magnitude(statistic: 'mad' | 'rmse' | 'mean', label: string, title: string, caption: string): ChartDescription[] {
    const text = { title: `${title} against ${this.sweep.name}`, caption, y: { label, scale: 'number' } } as const;
    return this.sweep
      .chart(
        this.sources((statistics) => statistics[statistic]),
        text,
      )
      .map((chart) => {
        const errors = chart.traces.flatMap(({ y }) => y);
        const isWide = Math.min(...errors) > 0 && Math.max(...errors) > WIDE_SPAN * Math.min(...errors);
        return isWide ? { ...chart, y: { label: `${label} (log scale)`, scale: 'log' } } : chart;
      });
  }

  bias(): ChartDescription[] {
    const { sweep } = this;
    return sweep.chart(
      this.sources(({ bias }) => bias),
      {
        title: `Bias${this.subject(' of ')} against ${sweep.name}`,
        caption: 'The mean estimate less the true value.',
        y: { label: 'Bias', scale: 'number' },
      },
      [sweep.guide('No bias', 0)],
    );
  }

  scaledError(): ChartDescription[] {
    const { run, quantity, sweep } = this;
    const traces = seriesOf(run.details.plan, quantity).flatMap(({ label, colour, holds }): Trace[] => {
      const cells = run.result.cells.filter(
        (cell) => holds(cell) && cell.statistics[quantity].bias !== null && cell.statistics[quantity].sd !== null,
      );
      const atSds = (count: number): number[] =>
        cells.map(
          ({ sampleSize, statistics: { [quantity]: own } }) =>
            Math.sqrt(sampleSize) * (Number(own.bias) + count * Number(own.sd)),
        );
      const x = cells.map(({ sampleSize }) => sampleSize);
      if (x.length === 0) return [];
      return [
        { label, colour, mark: 'line', x, y: atSds(0) },
        { label, colour, mark: 'band', x, y: atSds(1), yLow: atSds(-1) },
      ];
    });
    if (traces.length === 0 || run.result.study.sizes.length < 2) return [];
    return [
      {
        title: `Scaled error of ${quantity}`,
        caption: 'The mean ± 1 SD. Under the usual theory the band settles to a constant width about 0.',
        x: sweep.axis,
        y: { label: '√T × (estimate − truth)', scale: 'number' },
        traces: [...traces, sweep.guide('No bias', 0)],
      },
    ];
  }

  /** A power curve passes through the null value, where it is the size. */
  rejections(kind: 'Size' | 'Power'): ChartDescription[] {
    const { run, quantity, sweep } = this;
    const { level } = run.result.study;
    const falseNull = run.result.cells
      .map(({ statistics }) => statistics[quantity])
      .find((own) => own && own.nullValue !== own.truth);
    if (kind === 'Power' && !falseNull) return [];
    const claim =
      kind === 'Size' ? 'the true value. It should be near the line' : `${quantity} = ${falseNull?.nullValue}`;
    const charts = sweep.chart(
      this.sources(({ coverage, rejectionRate }) =>
        inPercent(kind === 'Power' ? rejectionRate : coverage === null ? null : 1 - coverage),
      ),
      {
        title: `${kind}${this.subject(': ')} against ${sweep.name}`,
        caption: `How often a ${formatLevel(level)} z-test rejects ${claim}.`,
        y: { label: 'Rejected (%)', scale: 'number' },
      },
      [sweep.guide('Nominal level', 100 * level)],
    );
    // From 0, so that Monte Carlo noise about the nominal level doesn't look like a trend.
    return charts.map((chart) => {
      const top = Math.max(200 * level, 1.05 * Math.max(...chart.traces.flatMap(({ y }) => y)));
      return { ...chart, y: { ...chart.y, range: [0, top] } };
    });
  }
}

/** Against a parameter of the grid if there is one, and else against T. */
export function trendCharts(run: StudyRun, quantity: string, standpoint?: Standpoint): ChartDescription[] {
  const sweep = new Sweep(run, standpoint, quantity);
  const trends = new Trends(run, quantity, sweep);
  if (allQuantities(run.details.plan).find(({ name }) => name === quantity)?.kind === 'loss') {
    const caption = 'The mean QLIKE of one-step forecasts, above that of the true variance.';
    return trends.magnitude(
      'mean',
      'Excess QLIKE',
      quantity.replace('forecastLoss', 'Forecast loss').replace(/^(.+)\.(.+)/, '$2 of $1'),
      caption,
    );
  }
  const rmse = (remark: string): ChartDescription[] =>
    trends.magnitude('rmse', 'RMSE', `RMSE${trends.subject(' of ')}`, `The root mean square error.${remark}`);
  if (sweep.isOfGrid)
    return [...trends.rejections('Power'), ...trends.bias(), ...rmse(''), ...trends.rejections('Size')];
  return [
    ...trends.magnitude(
      'mad',
      'MAD',
      `MAD of ${quantity}`,
      'The mean absolute error. It should halve as T grows fourfold.',
    ),
    ...rmse(' Far above the MAD, it points to a few wild estimates.'),
    ...trends.scaledError(),
    ...trends.rejections('Size'),
    ...trends.rejections('Power'),
  ];
}

/** A line for each reason of each series; where that is too many, a chart for each series. */
export function exclusionCharts(run: StudyRun, standpoint?: Standpoint): ChartDescription[] {
  const { cells, completed } = run.result;
  const sweep = new Sweep(run, standpoint);
  const series = seriesOf(run.details.plan);
  const lines = series.flatMap(({ label, holds }) =>
    REASON_NAMES.filter((reason) => cells.some((cell) => holds(cell) && cell.excluded[reason])).map((reason) => ({
      series: label,
      reason,
      read: (cell: StudyCell) => (holds(cell) ? (100 * (cell.excluded[reason] ?? 0)) / completed : null),
    })),
  );
  const isSplit = lines.length > MOST_LINES;
  return [...Map.groupBy(lines, (line) => (isSplit ? `: ${line.series}` : ''))].flatMap(([subject, own]) =>
    sweep.chart(
      own.map(({ series: name, reason, read }, colour) => ({
        label: isSplit || series.length === 1 ? reason : `${name}: ${reason}`,
        colour,
        read,
      })),
      {
        title: `Exclusions against ${sweep.name}${subject}`,
        caption: `The share of replications that the statistics leave out${own.length > 1 ? ', by reason' : `: ${own[0].reason}, for ${own[0].series}`}.`,
        y: { label: 'Left out (%)', scale: 'number' },
      },
    ),
  );
}
