import type { Scale, ScaleOptions, Tick } from 'chart.js';
import type { Axis, ChartDescription } from '@shared/views/charts/chart';
import { timeTickLabel, timeTicks } from '@shared/views/charts/time-ticks';
import { formatClockTime } from '@shared/views/charts/timeline';
import { formatCount, formatNumber } from '@shared/views/text/format';
import { themeValue } from './palette';

/** Known sizes line up charts that are stacked, and let a square chart's frame be sized in CSS. */
export const Y_AXIS_WIDTH = 58;
export const X_AXIS_HEIGHT = 48;
const PIXELS_PER_DATE = 75;
/** A longer label would not fit beside a low chart, so its unit takes a second line. */
const LONGEST_Y_LABEL = 28;

export function formatOnAxis(value: number, { scale }: Axis): string {
  if (scale === 'time') return formatClockTime(value);
  return scale === 'count' ? formatCount(value) : formatNumber(value, 5);
}

/** The stretch of x that the whole chart covers. */
export function fullRange({ x, traces }: ChartDescription): [number, number] {
  if (x.range) return x.range;
  const from = Math.min(...traces.map((trace) => trace.x[0]));
  const to = Math.max(...traces.map((trace) => trace.x[trace.x.length - 1]));
  if (x.scale === 'log') return [from / 1.1, to * 1.1];
  const margin = traces.every(({ mark }) => mark === 'line' || mark === 'band') ? 0 : (to - from) * 0.02;
  return [from - margin, to + margin];
}

function commonOptions({ label, scale }: Axis, range: [number, number] | undefined): ScaleOptions<'linear'> {
  const color = themeValue('--muted');
  return {
    min: range?.[0],
    max: range?.[1],
    offset: false,
    title: { display: true, text: label, color, padding: 2 },
    border: { color: themeValue('--line-strong') },
    grid: { color: themeValue('--grid'), offset: false, tickLength: 5 },
    ticks: { color, maxRotation: 0, includeBounds: false, precision: scale === 'count' ? 0 : undefined },
  };
}

export function xAxisOptions(description: ChartDescription): ScaleOptions<'linear'> {
  const options = commonOptions(description.x, fullRange(description));
  const afterFit = (scale: Scale): void => {
    if (description.square) Object.assign(scale, { height: X_AXIS_HEIGHT, paddingLeft: 0, paddingRight: 0 });
  };
  if (description.x.scale !== 'time') return { ...options, afterFit, ticks: { ...options.ticks, maxTicksLimit: 9 } };
  return {
    ...options,
    afterBuildTicks: (scale: Scale) => {
      const count = Math.max(2, scale.chart.width / PIXELS_PER_DATE);
      scale.ticks = timeTicks(scale.min, scale.max, count).map((value) => ({ value }));
    },
    ticks: {
      ...options.ticks,
      autoSkipPadding: 12,
      callback: (tick: string | number, _: number, ticks: Tick[]) =>
        timeTickLabel(
          Number(tick),
          ticks.map(({ value }) => value),
        ),
    },
  };
}

export function yAxisOptions({ y, traces, square }: ChartDescription): ScaleOptions<'linear'> {
  const options = commonOptions(y, y.range);
  return {
    ...options,
    title: { ...options.title, text: y.label.length > LONGEST_Y_LABEL ? y.label.split(/ (?=\()/) : y.label },
    beginAtZero: traces.some(({ mark }) => mark === 'bars'),
    ticks: { ...options.ticks, maxTicksLimit: 7 },
    afterFit: (scale: Scale) => {
      scale.width = Math.max(scale.width, Y_AXIS_WIDTH);
      if (square) scale.paddingTop = 0;
    },
  };
}

/** A logarithmic axis is marked at 1, 2 and 5 of each decade, or only at 1 where it spans many. */
export function withScale({ scale }: Axis, options: ScaleOptions<'linear'>): ScaleOptions<'linear' | 'logarithmic'> {
  if (scale !== 'log') return { ...options, type: 'linear' };
  const afterBuildTicks = (axis: Scale): void => {
    const leads = axis.max / axis.min > 1000 ? ['1'] : ['1', '2', '5'];
    const round = axis.ticks.filter(({ value }) => leads.includes(value.toExponential(1).replace(/\.0e.*/, '')));
    if (round.length > 1) axis.ticks = round;
  };
  const ticks = {
    color: themeValue('--muted'),
    maxRotation: 0,
    callback: (tick: string | number) => String(+Number(tick).toPrecision(4)),
  };
  return { ...options, type: 'logarithmic', afterBuildTicks, ticks };
}
