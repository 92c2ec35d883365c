import { describe, expect, it } from 'vitest';
import { drawChart } from '@main/reports/charts/draw';
import { chartRows, COLUMN_WIDTH } from '@main/reports/charts/rows';
import type { Drawing } from '@main/reports/charts/shapes';
import type { Axis, ChartDescription, Trace } from '@shared/views/charts/chart';

const NUMBER: Axis = { label: 'Axis', scale: 'number' };

function chartOf(traces: Partial<Trace>[], changes: Partial<ChartDescription> = {}): ChartDescription {
  const whole = traces.map((trace): Trace => ({ label: 'A', mark: 'line', x: [], y: [], colour: 0, ...trace }));
  return { title: 'Chart', caption: '', x: NUMBER, y: NUMBER, traces: whole, ...changes };
}

const draw = (chart: ChartDescription): Drawing =>
  drawChart({ chart, width: COLUMN_WIDTH }, ({ length }) => 4 * length);
const pointsOf = (path: string): number[][] =>
  Array.from(path.matchAll(/[ML](\S+) ([\d.-]+)/g), ([, x, y]) => [+x, +y]);

/** Reads a height off the y axis as a reader would, from its lowest and highest labels. */
function valueAt({ labels }: Drawing, height: number, warp = (value: number) => value): number {
  const ticks = labels.filter(({ anchor }) => anchor === 'end');
  const [low, high] = [ticks[0], ticks[ticks.length - 1]].map(({ text, y }) => ({
    value: warp(Number(text.replaceAll(',', ''))),
    y: y - 2.6,
  }));
  return low.value + ((high.value - low.value) * (height - low.y)) / (high.y - low.y);
}

describe('a drawn chart', () => {
  it('puts each value where its axis says, on a plain or a log scale', () => {
    const y = [0.002, 3, 450];
    const plain = draw(chartOf([{ x: [1, 2, 3], y }]));
    const log = draw(chartOf([{ x: [1, 2, 3], y }], { y: { label: 'Log', scale: 'log' } }));
    y.forEach((value, at) => {
      expect(valueAt(plain, pointsOf(plain.marks[0].path)[at][1])).toBeCloseTo(value, 1);
      expect(valueAt(log, pointsOf(log.marks[0].path)[at][1], Math.log10)).toBeCloseTo(Math.log10(value), 2);
    });
  });

  it('thins a long line without losing a spike', () => {
    const x = Array.from({ length: 200_000 }, (_, t) => t);
    const drawing = draw(chartOf([{ x, y: x.map((t) => ({ 77_777: 50, 77_778: -30 })[t] ?? Math.sin(t)) }]));
    const values = pointsOf(drawing.marks[0].path).map(([, height]) => valueAt(drawing, height));
    expect(values.length).toBeLessThan(4000);
    expect([Math.min(...values), Math.max(...values)].map(Math.round)).toEqual([-30, 50]);
  });

  it('breaks a line where a value is missing, and marks a value left alone', () => {
    const [line, dots] = draw(chartOf([{ x: [1, 2, 3, 4, 5, 6, 7], y: [1, 2, NaN, 2, 1, Infinity, 3] }])).marks;
    expect(line.path.replace(/[^ML]/g, '')).toBe('MLMLM');
    expect(dots.path.match(/M/g)).toHaveLength(1);
  });

  it('fills a band from yLow to y, under the lines', () => {
    const band: Partial<Trace> = { label: 'Band', mark: 'band', x: [0, 1], y: [4, 9], yLow: [-2, -7] };
    const drawing = draw(chartOf([{ x: [0, 1], y: [0, 1] }, band]));
    expect(drawing.marks.map(({ fill }) => fill !== undefined)).toEqual([true, false]);
    expect(pointsOf(drawing.marks[0].path).map(([, y]) => Math.round(valueAt(drawing, y)))).toEqual([4, 9, -7, -2]);
  });

  it('labels dates in UTC, as coarsely as they allow', () => {
    const labelsOf = (...dates: string[]): string[] => {
      const chart = chartOf([{ x: dates.map(Date.parse), y: [1, 2] }], { x: { label: 'Date', scale: 'time' } });
      return draw(chart).labels.map(({ text }) => text);
    };
    expect(labelsOf('2000-01-03', '2020-04-17')).toContain('2010');
    expect(labelsOf('2020-01-02', '2020-09-17')).toContain('2020-04');
    expect(labelsOf('2020-01-02T09:30Z', '2020-01-02T16:00Z')).toContain('2020-01-02 12:00');
  });

  it.each<[string, Partial<Trace>[]]>([
    ['no traces', []],
    ['one point', [{ x: [5], y: [0] }]],
    ['a constant', [{ x: [1, 2], y: [1e-12, 1e-12] }]],
    ['one bar', [{ mark: 'bars', x: [1], y: [-3] }]],
    ['zeros', [{ mark: 'bars', x: [1, 2], y: [0, 0] }]],
  ])('has a finite place for everything, given %s', (_, traces) => {
    for (const scale of ['number', 'log'] as const) {
      const drawing = draw(chartOf(traces, { y: { label: 'y', scale } }));
      expect(JSON.stringify(drawing)).not.toMatch(/NaN|null|Infinity/);
      expect(drawing.labels.filter(({ anchor }) => anchor === 'end').length).toBeGreaterThan(1);
    }
  });
});

it('pairs small charts, and gives a history or a lone chart the whole column', () => {
  const [small, history] = [chartOf([]), chartOf([], { x: { label: 'Date', scale: 'time' } })];
  const widths = chartRows([small, small, history, small]).map((row) => row.map(({ width }) => width));
  expect(widths).toEqual([[240, 240], [500], [500]]);
});
