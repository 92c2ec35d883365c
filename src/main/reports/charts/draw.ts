import type { Axis, ChartDescription } from '@shared/views/charts/chart';
import { COLOURS } from '../palette';
import { shortened } from '../text';
import { LEGEND_ROW, legendOf } from './legend';
import { spacing, traceShapes, type Projection } from './marks';
import { COLUMN_WIDTH, type PlacedChart } from './rows';
import { extent, isDrawable, padded, placement, ticksOf, withHeadroom, type Range, type Tick } from './scales';
import { segment, type Box, type Drawing, type Label, type Measure } from './shapes';

/** In points, under a legend of one row. A taller legend takes from the plot, so that neighbours end level. */
const PLOT_HEIGHT = { wide: 130, narrow: 116, least: 92 };
const MARGIN = { left: 38, right: 8, top: 6, bottom: 28 };
const DEPTHS = { band: 2, bars: 1, line: 0, path: 0, points: 0 };
const Y_TICKS = 5;
const MOST_X_TICKS = 10;
/** Room for a dot that lies on the plot's edge. */
const OVERHANG = 2.5;

function xRange({ x, traces }: ChartDescription): Range {
  if (x.range) return x.range;
  const range = extent(
    traces.map((trace) => trace.x),
    x,
  );
  const length = range[1] - range[0];
  const margins = traces.map((trace) => {
    if (trace.mark === 'bars') return spacing(trace.x, length / 4) / length / 2;
    return trace.mark === 'points' && x.scale !== 'time' ? 0.03 : 0;
  });
  return padded(range, Math.max(0, ...margins), x);
}

function yRange({ y, traces }: ChartDescription): Range {
  const values = traces.flatMap((trace) => [trace.y, trace.yLow ?? [], trace.mark === 'bars' ? [0] : []]);
  return y.range ?? withHeadroom(extent(values, y), y);
}

/** The most ticks whose texts stay apart. */
function xTicks(range: Range, axis: Axis, width: number, measure: Measure): Tick[] {
  const place = placement(range, 0, width, axis);
  for (let count = Math.min(MOST_X_TICKS, Math.round(width / 34)); ; count--) {
    const ticks = ticksOf(range, count, axis);
    const room = spacing(
      ticks.map(({ value }) => place(value)),
      width,
    );
    if (count <= 1 || ticks.every(({ text }) => measure(text) + 6 <= room)) return ticks;
  }
}

function projectionOf(chart: ChartDescription, ranges: Record<'x' | 'y', Range>, plot: Box): Projection {
  const bottom = plot.top + plot.height;
  const along = (name: 'x' | 'y', start: number, end: number): ((value: number) => number) => {
    const place = placement(ranges[name], start, end, chart[name]);
    return (value) => (isDrawable(value, chart[name]) ? place(value) : NaN);
  };
  const y = along('y', bottom, plot.top);
  return { x: along('x', plot.left, plot.left + plot.width), y, floor: chart.y.scale === 'log' ? bottom : y(0) };
}

export function drawChart({ chart, width }: PlacedChart, measure: Measure): Drawing {
  const ranges = { x: xRange(chart), y: yRange(chart) };
  const legend = legendOf(chart.traces, width, measure);
  const rows = ticksOf(ranges.y, Y_TICKS, chart.y);
  const plotHeight = Math.max(
    PLOT_HEIGHT.least,
    PLOT_HEIGHT[width < COLUMN_WIDTH ? 'narrow' : 'wide'] + LEGEND_ROW - legend.height,
  );
  // A long title of the y axis puts its unit on a second line.
  const yTitle = measure(chart.y.label) > plotHeight - 8 ? chart.y.label.split(/ (?=\([^(]*$)/) : [chart.y.label];
  const left = Math.max(MARGIN.left, 9 * yTitle.length + 8 + Math.max(0, ...rows.map(({ text }) => measure(text))));
  const top = legend.height + MARGIN.top;
  const plot = { left, top, width: chart.square ? plotHeight : width - left - MARGIN.right, height: plotHeight };
  const [right, bottom] = [left + plot.width, top + plotHeight];
  const projection = projectionOf(chart, ranges, plot);
  const columns = xTicks(ranges.x, chart.x, plot.width, measure);
  const grid = [
    ...rows.map(({ value }) => segment(left, projection.y(value), right, projection.y(value))),
    ...columns.map(({ value }) => segment(projection.x(value), top, projection.x(value), bottom + 3)),
  ];
  const fitted = (text: string, room: number): string => shortened(text, (candidate) => measure(candidate) <= room);
  const labels: Label[] = [
    ...legend.labels,
    ...rows.map(({ value, text }): Label => ({ text, x: left - 4, y: projection.y(value) + 2.6, anchor: 'end' })),
    ...columns.map(({ value, text }): Label => {
      const x = Math.min(projection.x(value), width - measure(text) / 2);
      return { text, x, y: bottom + 11, anchor: 'middle' };
    }),
    { text: fitted(chart.x.label, plot.width), x: left + plot.width / 2, y: bottom + 23, anchor: 'middle' },
    ...yTitle.map((line, index): Label => {
      const text = fitted(line, plotHeight + MARGIN.top + MARGIN.bottom);
      const y = Math.max(top + plotHeight / 2, legend.height + measure(text) / 2);
      return { text, x: 7 + 9 * index, y, anchor: 'middle', upright: true };
    }),
  ];
  // As in the window, the first trace is on top, but bands and bars lie under all others.
  const layers = chart.traces.toReversed().sort((a, b) => DEPTHS[b.mark] - DEPTHS[a.mark]);
  return {
    width,
    height: bottom + MARGIN.bottom,
    frame: [
      { path: grid.join(''), stroke: COLOURS.grid, width: 0.5 },
      {
        path: segment(left, top, left, bottom) + segment(left, bottom, right, bottom),
        stroke: COLOURS.rule,
        width: 0.6,
      },
      ...legend.swatches,
    ],
    marks: layers.flatMap((trace) => traceShapes(trace, projection)).filter(({ path }) => path !== ''),
    clip: {
      left: left - OVERHANG,
      top: top - OVERHANG,
      width: plot.width + 2 * OVERHANG,
      height: plotHeight + 2 * OVERHANG,
    },
    labels,
  };
}
