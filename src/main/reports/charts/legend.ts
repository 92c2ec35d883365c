import type { Trace } from '@shared/views/charts/chart';
import { bandSwatchOpacity, legendEntries } from '@shared/views/charts/legend';
import { traceColour } from '../palette';
import { shortened } from '../text';
import { BAR_OPACITY } from './marks';
import { disc, rectangle, segment, type Label, type Measure, type PathShape } from './shapes';

const SWATCH = 12;
export const LEGEND_ROW = 11;
const GAP = 4;

export interface Legend {
  height: number;
  swatches: PathShape[];
  labels: Label[];
}

function swatch(trace: Trace, traces: Trace[], left: number, middle: number): PathShape {
  const { mark, colour } = trace;
  const paint = traceColour(colour);
  if (mark === 'points') return { path: disc([left + SWATCH / 2, middle], 2.2), fill: paint };
  const path = rectangle({ left, top: middle - 3, width: SWATCH, height: 6 });
  if (mark === 'bars') return { path, fill: paint, opacity: BAR_OPACITY };
  if (mark === 'band') return { path, fill: paint, opacity: bandSwatchOpacity(trace, traces) };
  const dashed = colour === 'guide';
  return { path: segment(left, middle, left + SWATCH, middle), stroke: paint, width: dashed ? 0.7 : 1.5, dashed };
}

/** In rows across the top. */
export function legendOf(traces: Trace[], width: number, measure: Measure): Legend {
  const legend: Legend = { height: 0, swatches: [], labels: [] };
  let left = Infinity;
  for (const trace of legendEntries(traces)) {
    const text = shortened(trace.label, (candidate) => measure(candidate) <= width - SWATCH - GAP);
    const length = SWATCH + GAP + measure(text);
    if (left + length > width) [left, legend.height] = [0, legend.height + LEGEND_ROW];
    const middle = legend.height - LEGEND_ROW / 2;
    legend.swatches.push(swatch(trace, traces, left, middle));
    legend.labels.push({ text, x: left + SWATCH + GAP, y: middle + 2.6, anchor: 'start' });
    left += length + 3 * GAP;
  }
  return legend;
}
