import { DISTRIBUTIONS } from '../../models/distributions';
import type { FitRun } from '../../records';
import type { Roots } from '../../results/fit';
import type { ChartDescription, Trace } from '../charts/chart';
import { timelineOf } from '../charts/timeline';
import { annualised, displayed, withUnit } from '../text/units';
import { correlogramChart } from './correlogram-chart';
import { POLYNOMIAL_LABELS } from './tables';

const Z = 'z (standard deviations)';

export function residualChart({ data, details }: FitRun): ChartDescription {
  const y = details.standardisedResiduals;
  const { axis, x } = timelineOf(data.series[0], y.length);
  return {
    title: 'Standardised residuals z',
    caption: 'Each residual divided by its volatility. A good fit leaves no calm or stormy spells.',
    x: axis,
    y: { label: Z, scale: 'number' },
    traces: [{ label: 'z', mark: 'line', x, y, colour: 0 }],
  };
}

export function residualCorrelograms({ details: { correlograms } }: FitRun): ChartDescription[] {
  const ofMean = 'Bars well outside the band call for AR or MA terms in the mean.';
  const ofVariance = 'Bars well outside the band mean clustering that the model has missed.';
  return [
    correlogramChart(correlograms.residuals, 'acf', 'z', ofMean),
    correlogramChart(correlograms.residuals, 'pacf', 'z', ofMean),
    correlogramChart(correlograms.squares, 'acf', 'z²', ofVariance),
    correlogramChart(correlograms.squares, 'pacf', 'z²', ofVariance),
  ];
}

export function quantileChart({ result, details: { quantiles } }: FitRun): ChartDescription {
  const ends = [quantiles.x[0], quantiles.x[quantiles.x.length - 1]];
  return {
    title: 'QQ plot',
    caption: 'Points that leave the line at its ends are tails that the distribution misses.',
    x: { label: `Quantile of the fitted ${DISTRIBUTIONS[result.model.distribution].label}`, scale: 'number' },
    y: { label: 'Quantile of z', scale: 'number' },
    traces: [
      { label: 'z', mark: 'points', ...quantiles, colour: 0 },
      { label: 'Perfect fit', mark: 'line', x: ends, y: ends, colour: 'guide' },
    ],
  };
}

export function histogramChart({ result, details: { histogram } }: FitRun): ChartDescription {
  return {
    title: 'Distribution of z',
    caption: 'The bars should follow the curve.',
    x: { label: Z, scale: 'number' },
    y: { label: 'Density', scale: 'number' },
    traces: [
      { label: 'z', mark: 'bars', ...histogram.bars, colour: 0 },
      {
        label: `Fitted ${DISTRIBUTIONS[result.model.distribution].label}`,
        mark: 'line',
        ...histogram.density,
        colour: 1,
      },
    ],
  };
}

export function newsImpactChart({ data, details: { newsImpact } }: FitRun): ChartDescription {
  const x = newsImpact.x.map((residual) => displayed(residual, data));
  const y = newsImpact.y.map((sigma) => annualised(sigma, data));
  return {
    title: 'News impact curve',
    caption: 'Next period’s volatility after a shock. A steeper left side means that falls raise it more than rises.',
    x: { label: withUnit('Last residual', data), scale: 'number' },
    y: { label: withUnit('Annualised volatility', data), scale: 'number' },
    traces: [{ label: 'Next volatility', mark: 'line', x, y, colour: 0 }],
  };
}

export function rootsChart(groups: Roots[]): ChartDescription {
  const angles = Array.from({ length: 121 }, (_, step) => (step * Math.PI) / 60);
  const reach = 1.2 * Math.max(1, ...groups.flatMap(({ roots }) => roots.map(({ modulus }) => modulus)));
  const points = groups
    .filter(({ roots }) => roots.length > 0)
    .map(({ polynomial, roots }, colour): Trace => ({
      label: POLYNOMIAL_LABELS[polynomial],
      mark: 'points',
      x: roots.map(({ real }) => real),
      y: roots.map(({ imaginary }) => imaginary),
      colour,
    }));
  return {
    title: 'Inverse roots and the unit circle',
    caption: 'All should lie inside the circle.',
    x: { label: 'Real part', scale: 'number', range: [-reach, reach] },
    y: { label: 'Imaginary part', scale: 'number', range: [-reach, reach] },
    traces: [
      ...points,
      { label: 'Unit circle', mark: 'path', x: angles.map(Math.cos), y: angles.map(Math.sin), colour: 'guide' },
    ],
    square: true,
  };
}
