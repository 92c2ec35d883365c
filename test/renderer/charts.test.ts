import { describe, expect, it } from 'vitest';
import { timeTickLabel, timeTicks } from '@shared/views/charts/time-ticks';
import { MOST_POINTS, visiblePoints } from '../../src/renderer/charts/visible-points';

describe('the visible points of a line', () => {
  const x = Array.from({ length: 1_000_000 }, (_, t) => t);
  const y = x.map((t) => (t === 123_457 ? 50 : t === 876_543 ? -50 : Math.sin(t)));

  it('thins a million points to real ones, in order, keeping the ends and the spikes', () => {
    const points = visiblePoints({ x, y }, 0, x.length);
    const places = points.map((point) => point.x);
    expect(points.length).toBeLessThanOrEqual(MOST_POINTS + 2);
    expect(points.every((point) => y[point.x] === point.y)).toBe(true);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(places).toEqual(expect.arrayContaining([0, 123_457, 876_543, 999_999]));
  });

  it('gives every point of a short stretch, and one beyond each edge', () => {
    expect(visiblePoints({ x, y }, 10.5, 13.5).map((point) => point.x)).toEqual([10, 11, 12, 13, 14]);
    expect(visiblePoints({ x, y }, 0, MOST_POINTS - 1)).toHaveLength(MOST_POINTS);
  });

  it('gives none of an empty line', () => {
    expect(visiblePoints({ x: [], y: [] }, 0, 1)).toEqual([]);
  });
});

it.each([
  ['2000-06-01', '2004-06-01', '2001'],
  ['2019-11-15', '2020-03-15', '2019-12'],
  ['2020-03-05T12:00Z', '2020-03-09T12:00Z', '2020-03-06'],
  ['2020-03-08T09:30Z', '2020-03-08T13:30Z', ['10:00', '2020-03-08']],
])('labels the first tick from %s to %s as %s', (from, to, label) => {
  const ticks = timeTicks(Date.parse(from), Date.parse(to), 4);
  expect(timeTickLabel(ticks[0], ticks)).toEqual(label);
});
