import type { Correlogram } from '../../results/common';
import { levelGuide, type ChartDescription } from '../charts/chart';

export function correlogramChart(
  correlogram: Correlogram,
  kind: 'acf' | 'pacf',
  of: string,
  caption: string,
): ChartDescription {
  const y = correlogram[kind];
  const range: [number, number] = [0.5, y.length + 0.5];
  const label = kind === 'acf' ? 'Autocorrelation' : 'Partial autocorrelation';
  return {
    title: `${kind.toUpperCase()} of ${of}`,
    caption,
    x: { label: 'Lag (periods)', scale: 'count', range },
    y: { label, scale: 'number' },
    traces: [
      { label, mark: 'bars', x: y.map((_, index) => index + 1), y, colour: 0 },
      ...[correlogram.band, -correlogram.band].map((level) => levelGuide('95% band of white noise', level, ...range)),
    ],
  };
}
