import type { Trace } from './chart';

export const BAND_OPACITY = 0.2;

/** The first trace of each label. A lone one needs no legend: the axis names it. */
export function legendEntries(traces: Trace[]): Trace[] {
  const entries = traces.filter(({ label }, at) => traces.findIndex((first) => first.label === label) === at);
  return entries.length > 1 ? entries : [];
}

function covers(outer: Trace, inner: Trace): boolean {
  const last = (values: number[] = []): number => values[values.length - 1];
  return last(outer.y) >= last(inner.y) && last(outer.yLow) <= last(inner.yLow);
}

/** A fan's inner band looks darker for lying over the outer ones, and its swatch must match. */
export function bandSwatchOpacity(band: Trace, traces: Trace[]): number {
  const covering = traces.filter(
    (other) => other.mark === 'band' && other.colour === band.colour && covers(other, band),
  );
  return 1 - (1 - BAND_OPACITY) ** Math.max(1, covering.length);
}
