export interface Point {
  x: number;
  y: number;
}

/** More than a wide screen has pixels, yet quick to draw. */
export const MOST_POINTS = 6000;

/** The first index whose value is at least `target`. */
function lowerBound(ascending: number[], target: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The points of a line between two x, with a neighbour on each side so that it reaches the edges. Too many are thinned
 * to the lowest and highest of each stretch: every point drawn is a real one, and no spike is lost. Chart.js's own
 * decimation would first need an object for each of a million points.
 */
export function visiblePoints({ x, y }: { x: number[]; y: number[] }, from: number, to: number): Point[] {
  const first = Math.max(0, lowerBound(x, from) - 1);
  const last = Math.min(x.length - 1, lowerBound(x, to));
  const stretch = Math.ceil((2 * (last - first + 1)) / MOST_POINTS);
  const kept = new Set(x.length ? [first] : []);
  for (let start = first; start <= last; start += stretch) {
    let lowest = start;
    let highest = start;
    for (let at = start + 1; at < start + stretch && at <= last; at++) {
      if (y[at] < y[lowest]) lowest = at;
      if (y[at] >= y[highest]) highest = at;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  if (x.length) kept.add(last);
  return [...kept].map((at) => ({ x: x[at], y: y[at] }));
}
