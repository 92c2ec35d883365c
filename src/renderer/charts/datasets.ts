import type { ChartDataset } from 'chart.js';
import type { Trace } from '@shared/views/charts/chart';
import { BAND_OPACITY } from '@shared/views/charts/legend';
import { colourVariable, themeValue } from './palette';
import type { Point } from './visible-points';

const FEW_POINTS = 50;
const LONG_LINE = 500;
const BAND_ALPHA = Math.round(255 * BAND_OPACITY).toString(16);

/** A line starts empty: it is given its visible points before each update. */
export function datasetOf({
  label,
  mark,
  x,
  y,
  yLow = [],
  colour,
  standsOut,
}: Trace): ChartDataset<'line' | 'bar', Point[]> {
  const paint = themeValue(colourVariable(colour));
  const data = mark === 'line' ? [] : x.map((value, index) => ({ x: value, y: y[index] }));
  if (mark === 'band') {
    // A closed outline: along the top, and back along the bottom.
    const outline = [...data, ...x.map((value, index) => ({ x: value, y: yLow[index] })).reverse()];
    const shading = { backgroundColor: `${paint}${BAND_ALPHA}`, borderWidth: 0, fill: 'shape' } as const;
    return { label, data: outline, ...shading, type: 'line', order: 2, pointRadius: 0, pointHoverRadius: 3 };
  }
  const common = { label, data, backgroundColor: paint, borderColor: paint };
  if (mark === 'bars') return { ...common, type: 'bar', order: 1, categoryPercentage: 1, barPercentage: 0.75 };
  if (mark === 'points') {
    const pointRadius = standsOut ? 3.5 : x.length > FEW_POINTS ? 1.5 : 4;
    return { ...common, type: 'line', showLine: false, pointRadius, pointBorderWidth: 0, pointHoverRadius: 5 };
  }
  const isGuide = colour === 'guide';
  return {
    ...common,
    type: 'line',
    borderWidth: isGuide || x.length > LONG_LINE ? 1 : 1.75,
    borderDash: isGuide ? [4, 4] : [],
    borderJoinStyle: 'bevel',
    pointRadius: 0,
    pointHoverRadius: isGuide ? 0 : 3,
  };
}
