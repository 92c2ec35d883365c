import type { FitRun } from '../../records';
import type { ChartDescription } from '../charts/chart';

/** One chart for a Whittle fit, and none for another. */
export function spectrumCharts({ details: { spectrum } }: FitRun): ChartDescription[] {
  if (!spectrum) return [];
  const { frequency: x, periodogram, fitted } = spectrum;
  return [
    {
      title: 'Spectrum of ln r²',
      caption:
        'The periodogram is averaged in bands, which hold fewer frequencies, and so scatter more, toward the left. ' +
        'A good fit runs through the points. The rise at low frequencies is the persistence of volatility.',
      x: { label: 'Frequency (cycles a period)', scale: 'log' },
      y: { label: 'Spectral density', scale: 'log' },
      traces: [
        { label: 'Smoothed periodogram', mark: 'points', x, y: periodogram, colour: 0 },
        { label: 'Fitted density', mark: 'line', x, y: fitted, colour: 1 },
      ],
    },
  ];
}
