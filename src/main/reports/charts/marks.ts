import type { Trace } from '@shared/views/charts/chart';
import { BAND_OPACITY } from '@shared/views/charts/legend';
import { traceColour } from '../palette';
import { disc, polyline, rectangle, type PathShape, type Point } from './shapes';

/** Where a value lies on the page; not finite if the axis has no place for it. */
export interface Projection {
  x(value: number): number;
  y(value: number): number;
  /** The line that bars stand on. */
  floor: number;
}

/** In points: finer than a page shows. */
const GRAIN = 0.25;
const LONG_LINE = 500;
const FEW_POINTS = 30;
const MANY_POINTS = 300;
/** Pale enough for a curve to show over them. */
export const BAR_OPACITY = 0.7;

const isPlaced = (point: Point): boolean => point.every(Number.isFinite);

/** A missing value breaks a line: joining its neighbours would draw figures that don't exist. */
function unbrokenStretches(count: number, exists: (index: number) => boolean): number[][] {
  const stretches: number[][] = [[]];
  for (let index = 0; index < count; index++) {
    if (exists(index)) stretches[stretches.length - 1].push(index);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

/** Keeps both ends, and the lowest and highest point in each sliver of the page, so that no spike is lost. */
function thinned(points: Point[]): Point[] {
  const slivers = Map.groupBy(points, ([x]) => Math.floor(x / GRAIN));
  return [...slivers.values()].flatMap((sliver) => {
    const top = sliver.reduce((best, point) => (point[1] < best[1] ? point : best));
    const bottom = sliver.reduce((best, point) => (point[1] > best[1] ? point : best));
    return sliver.filter((point) => [top, bottom, points[0], points[points.length - 1]].includes(point));
  });
}

function lines(points: Point[], { mark, colour }: Trace): PathShape[] {
  const stretches = unbrokenStretches(points.length, (index) => isPlaced(points[index])).map((stretch) =>
    stretch.map((index) => points[index]),
  );
  const path = stretches.map((stretch) => polyline(mark === 'line' ? thinned(stretch) : stretch)).join('');
  const dashed = colour === 'guide';
  const width = dashed ? 0.7 : points.length > LONG_LINE ? 0.55 : 1.3;
  const alone = stretches.filter((stretch) => stretch.length === 1).flat();
  return [{ path, stroke: traceColour(colour), width, dashed }, dots(alone, colour, 1.5)];
}

function dots(points: Point[], colour: Trace['colour'], radius: number): PathShape {
  const distinct = new Map(points.map((point) => [point.map((at) => Math.round(at / GRAIN)).join(), point]));
  return { path: [...distinct.values()].map((point) => disc(point, radius)).join(''), fill: traceColour(colour) };
}

/** The least distance between neighbours. */
export function spacing(places: number[], otherwise: number): number {
  const gaps = places.slice(1).map((place, index) => Math.abs(place - places[index]));
  return gaps.reduce((least, gap) => (gap > 0 ? Math.min(least, gap) : least), otherwise);
}

function bars(points: Point[], colour: Trace['colour'], floor: number): PathShape {
  const places = points.map(([x]) => x);
  const width = Math.max(GRAIN, 0.75 * spacing(places, 40));
  const boxes = thinned(points).map(([x, y]) => ({ left: x - width / 2, top: y, width, height: floor - y }));
  return { path: boxes.map(rectangle).join(''), fill: traceColour(colour), opacity: BAR_OPACITY };
}

function band(upper: Point[], lower: Point[], colour: Trace['colour']): PathShape {
  const outlines = unbrokenStretches(upper.length, (index) => isPlaced(upper[index]) && isPlaced(lower[index])).map(
    (stretch) => {
      const edge = (points: Point[]): Point[] => thinned(stretch.map((index) => points[index]));
      const [there, back] = [edge(upper), edge(lower).reverse()];
      if (stretch.length > 1) return `${polyline([...there, ...back])}Z`;
      const [[x, top], [, bottom]] = [there[0], back[0]];
      return rectangle({ left: x - 3, top, width: 6, height: bottom - top });
    },
  );
  return { path: outlines.join(''), fill: traceColour(colour), opacity: BAND_OPACITY };
}

export function traceShapes(trace: Trace, projection: Projection): PathShape[] {
  const { mark, colour } = trace;
  const project = (values: number[]): Point[] => trace.x.map((x, at) => [projection.x(x), projection.y(values[at])]);
  const points = project(trace.y);
  if (mark === 'line' || mark === 'path') return lines(points, trace);
  if (mark === 'band') return [band(points, project(trace.yLow ?? []), colour)];
  const placed = points.filter(isPlaced);
  if (mark === 'bars') return [bars(placed, colour, projection.floor)];
  if (trace.standsOut) return [dots(placed, colour, 2.2)];
  return [dots(placed, colour, placed.length > MANY_POINTS ? 1 : placed.length > FEW_POINTS ? 1.5 : 2.5)];
}
