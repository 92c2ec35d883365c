import { correlationPath, fittedPair } from '../../correlation/pair-filter';
import type { CorrelationSpec } from '../../correlation/spec';
import type { CorrelationRun } from '../../records';
import type { CorrelationPath, PortfolioVolatility } from '../../results/correlation';
import type { ChartDescription, Trace } from '../charts/chart';
import { timelineOf } from '../charts/timeline';
import { annualisationNote, annualised, periodsName, withUnit } from '../text/units';
import { assetNames, inShares, rankedPairs } from './tables';

/** As many as the charts have colours. */
const MOST_DRAWN = 6;

const WANDERING = 'A rolling window wanders by chance, even when the correlation is constant.';

export function correlationEquations({ correlation, correlationDist }: CorrelationSpec): string[] {
  const recursion = 'Q_{t} = (1 − a − b) M + a z_{t−1} z_{t−1}′ + b Q_{t−1}';
  const scaled = 'R_{t} = Q_{t}, scaled to a unit diagonal';
  const dynamics = {
    ccc: ['R = M, scaled to a unit diagonal'],
    dcc: [recursion, scaled],
    adcc: [
      `${recursion} + g (n_{t−1} n_{t−1}′ − N)`,
      'n_{t} = min(z_{t}, 0), and N = the mean of n_{t} n_{t}′',
      scaled,
    ],
  }[correlation];
  const joint = "z_{t} is multivariate Student's t, with that covariance and shape degrees of freedom";
  return ['M = the mean of z_{t} z_{t}′', ...dynamics, ...(correlationDist === 't' ? [joint] : [])];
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

export function portfolioChart(run: CorrelationRun, portfolio: PortfolioVolatility): ChartDescription {
  const { volatility, undiversified } = inShares(portfolio);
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
    caption: `Of the shocks of ${path.names.join(' and ')}. ${WANDERING}`,
    x: axis,
    y: { label: 'Correlation', scale: 'number' },
    traces: [
      { label: run.result.correlationModel.toUpperCase(), mark: 'line', x, y: path.fitted, colour: 0 },
      { label: rolling, mark: 'line', x: x.slice(path.window - 1), y: path.rolling, colour: 4 },
    ],
  };
}

/** The mean of more pairs than this is that of so many, from the highest to the lowest at even steps. */
const MOST_PAIRS_AVERAGED = 45;

/** For a report, which can't be asked for a pair: the mean of the pairs, the highest and the lowest. */
export function throughTimeChart(run: CorrelationRun): ChartDescription {
  const names = assetNames(run.result);
  const all = rankedPairs(run.result.correlation);
  const count = Math.min(all.length, MOST_PAIRS_AVERAGED);
  const paths = Array.from({ length: count }, (_, k): CorrelationPath => {
    const { i, j } = all[k && Math.round((k * (all.length - 1)) / (count - 1))];
    return { ...correlationPath(fittedPair(run, [j, i])), names: [names[j], names[i]] };
  });
  const chart = correlationPathChart(run, paths[0]);
  if (count === 1) return chart;
  const isConstant = run.result.correlationModel === 'ccc';
  const { x, label } = chart.traces[Number(isConstant)];
  const lines = paths.map((path) => (isConstant ? path.rolling : path.fitted));
  const mean = x.map((_, t) => lines.reduce((total, line) => total + line[t], 0) / count);
  const pairTrace = (k: number, colour: number): Trace => ({
    label: paths[k].names.join(' and '),
    mark: 'line',
    x,
    y: lines[k],
    colour,
  });
  return {
    ...chart,
    caption: `${label}, for the shocks. The two pairs are the most and the least correlated over the sample.${isConstant ? ` ${WANDERING}` : ''}`,
    traces: [
      {
        label: `Mean of ${count < all.length ? `${count} of ` : ''}the ${all.length} pairs`,
        mark: 'line',
        x,
        y: mean,
        colour: 0,
      },
      pairTrace(0, 2),
      pairTrace(count - 1, 1),
    ],
  };
}
