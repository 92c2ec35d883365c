/** An SVG path, in points from the chart's top left corner. */
export interface PathShape {
  path: string;
  fill?: string;
  opacity?: number;
  stroke?: string;
  width?: number;
  dashed?: boolean;
}

/** `y` is the baseline. An `upright` label reads from the bottom to the top. */
export interface Label {
  text: string;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  upright?: boolean;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** A chart laid out once, for SVG and PDF to paint. */
export interface Drawing {
  width: number;
  height: number;
  /** The grid, the axes and the legend's swatches, which are painted first. */
  frame: PathShape[];
  /** The data, which are clipped to `clip`. */
  marks: PathShape[];
  clip: Box;
  labels: Label[];
}

export type Point = [x: number, y: number];

/** The width of a label's text. */
export type Measure = (text: string) => number;

export const LABEL_SIZE = 7.5;
export const DASH = 3;

export const rounded = (value: number): number => Math.round(value * 100) / 100;

export function polyline(points: Point[]): string {
  return points.map(([x, y], index) => `${index ? 'L' : 'M'}${rounded(x)} ${rounded(y)}`).join('');
}

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return polyline([
    [x1, y1],
    [x2, y2],
  ]);
}

export function rectangle({ left, top, width, height }: Box): string {
  return `M${rounded(left)} ${rounded(top)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}Z`;
}

export function disc([x, y]: Point, radius: number): string {
  const half = (direction: number): string => `a${radius} ${radius} 0 1 0 ${2 * radius * direction} 0`;
  return `M${rounded(x - radius)} ${rounded(y)}${half(1)}${half(-1)}Z`;
}
