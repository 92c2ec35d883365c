import type { CorrelationRun } from '../../records';
import type { CorrelationModel, CorrelationPath, PortfolioVolatility } from '../../results/correlation';
import type { ChartDescription, Trace } from '../charts/chart';
import { timelineOf } from '../charts/timeline';
import { annualisationNote, annualised, periodsName, withUnit } from '../text/units';

/** As many as the charts have colours. */
const MOST_DRAWN = 6;

export function correlationEquations(model: CorrelationModel): string[] {
  const moments = 'M = the mean of z_{t} z_{t}′';
  return model === 'ccc'
    ? [moments, 'R = M, scaled to a unit diagonal']
    : [moments, 'Q_{t} = (1 − a − b) M + a z_{t−1} z_{t−1}′ + b Q_{t−1}', 'R_{t} = Q_{t}, scaled to a unit diagonal'];
}

function volatilitiesChart(
  run: CorrelationRun,
  title: string,
  lines: [string, number[]][],
  caption: string,
): ChartDescription {
  const { axis, x } = timelineOf(run.data.series[0], run.result.n);
  return {
    title,
    caption: `${caption} ${annualisationNote(run.data)}`.trim(),
    x: axis,
    y: { label: withUnit('Annualised volatility', run.data), scale: 'number' },
    traces: lines.map(([label, sigmas], colour): Trace => {
      return { label, mark: 'line', x, y: sigmas.map((sigma) => annualised(sigma, run.data)), colour };
    }),
  };
}

export function assetVolatilityChart(run: CorrelationRun): ChartDescription {
  const { series } = run.data;
  const lines = series
    .slice(0, MOST_DRAWN)
    .map(({ name }, i): [string, number[]] => [name, run.details.assets[i].volatility]);
  const caption = series.length > MOST_DRAWN ? `The first ${MOST_DRAWN} of ${series.length} assets.` : '';
  return volatilitiesChart(run, 'Conditional volatilities', lines, caption);
}

export function portfolioChart(
  run: CorrelationRun,
  { volatility, undiversified }: PortfolioVolatility,
): ChartDescription {
  const lines: [string, number[]][] = [
    ['Portfolio', volatility],
    ['If the assets moved as one', undiversified],
  ];
  const caption = 'The gap between the lines is the gain from diversification. The weights are held constant.';
  return volatilitiesChart(run, 'Portfolio volatility', lines, caption);
}

export function correlationPathChart(run: CorrelationRun, path: CorrelationPath): ChartDescription {
  const { axis, x } = timelineOf(run.data.series[0], run.result.n);
  const rolling = `Rolling ${path.window} ${periodsName(run.data.frequency)}`;
  return {
    title: 'Correlation through time',
    caption: `Of the shocks of ${path.names.join(' and ')}. A rolling window wanders by chance, even when the correlation is constant.`,
    x: axis,
    y: { label: 'Correlation', scale: 'number' },
    traces: [
      { label: run.result.correlationModel.toUpperCase(), mark: 'line', x, y: path.fitted, colour: 0 },
      { label: rolling, mark: 'line', x: x.slice(path.window - 1), y: path.rolling, colour: 4 },
    ],
  };
}
