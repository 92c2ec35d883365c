import type { ForecastRun } from '../../records';
import type { Fan, ForecastResult } from '../../results/forecast';
import type { Axis, ChartDescription, Trace } from '../charts/chart';
import { clockTime, timelineOf } from '../charts/timeline';
import { formatLevel } from '../text/format';
import { annualised, displayed, periodsName, returnName, withUnit } from '../text/units';
import { formatOrigin } from './risk-wording';
import { BOUNDED_SENTENCE, volatilityOf } from './tables';

/** The fan chart shows this many periods of the past for each one ahead, and no fewer than the least. */
const PAST = { perPeriodAhead: 3, least: 60 };

const periodsFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, k) => first + k);

function horizonAxis({ data, n }: ForecastResult): Axis {
  const name = periodsName(data.frequency);
  return { label: `${name[0].toUpperCase()}${name.slice(1)} after ${formatOrigin(data, n)}`, scale: 'count' };
}

/** Bands between matching quantiles, widest first, and the median. They open from `start`, at the first x. */
function fanTraces(
  { probabilities, values }: Fan,
  x: number[],
  start: number,
  shown: (value: number) => number,
): Trace[] {
  const middle = probabilities.length >> 1;
  const quantile = (index: number): number[] => [start, ...values[index]].map(shown);
  const bands = probabilities.slice(0, middle).map((probability, index): Trace => {
    const [yLow, y] = [quantile(index), quantile(probabilities.length - 1 - index)];
    return { label: `${formatLevel(1 - 2 * probability)} band`, mark: 'band', x, y, yLow, colour: 0 };
  });
  return [...bands, { label: 'Median', mark: 'line', x, y: quantile(middle), colour: 0 }];
}

/** Up to the first value that doesn't exist. A single point can't be a line. */
function curve(
  label: string,
  x: number[],
  y: (number | null)[],
  shown: (value: number) => number,
  colour: number,
): Trace {
  const known = y.filter((value) => value !== null).map(shown);
  return { label, mark: known.length > 1 ? 'line' : 'points', x: x.slice(0, known.length), y: known, colour };
}

/** The variances to draw: the bounded ones, with a label that says so, where the plain ones have gaps. */
function drawnVariances(
  result: ForecastResult,
): Pick<ForecastResult, 'variance' | 'cumulativeVariance'> & { mark: string } {
  const { variance, cumulativeVariance, boundedVariance, boundedCumulativeVariance } = result;
  return variance.includes(null) && boundedVariance && boundedCumulativeVariance
    ? { variance: boundedVariance, cumulativeVariance: boundedCumulativeVariance, mark: ' (bounded)' }
    : { variance, cumulativeVariance, mark: '' };
}

export function volatilityFanChart({ result, data }: ForecastRun): ChartDescription {
  const { dates, horizon, volatilityFan } = result;
  const { variance, mark } = drawnVariances(result);
  const past = result.recentVolatility.slice(-Math.max(PAST.least, PAST.perPeriodAhead * horizon));
  const timeline = dates
    ? timelineOf(data.series[0], past.length)
    : { axis: horizonAxis(result), x: periodsFrom(1 - past.length, past.length) };
  const ahead = dates?.map(clockTime) ?? periodsFrom(1, horizon);
  const shown = (volatility: number): number => annualised(volatility, data);
  return {
    title: 'Volatility forecast',
    caption:
      'Bands hold the simulated volatility of each period. The forecast is the root of its expected variance, which large outcomes lift above the median.',
    x: timeline.axis,
    y: { label: withUnit('Annualised volatility', data), scale: 'number' },
    traces: [
      curve('Past volatility', timeline.x, past, shown, 4),
      curve(
        `Forecast${mark}`,
        ahead,
        variance.map((each) => volatilityOf(each)),
        shown,
        1,
      ),
      ...fanTraces(volatilityFan, [...timeline.x.slice(-1), ...ahead], past[past.length - 1], shown),
    ],
  };
}

export function termStructureChart(result: ForecastResult): ChartDescription {
  const { data, horizon } = result;
  const { variance, cumulativeVariance, mark } = drawnVariances(result);
  const x = periodsFrom(1, horizon);
  const shown = (volatility: number): number => annualised(volatility, data);
  return {
    title: 'Term structure of volatility',
    caption: mark
      ? BOUNDED_SENTENCE
      : variance.includes(null)
        ? 'It ends where the expected variance becomes infinite.'
        : 'The volatility of the return up to a horizon is the one to set beside the implied volatility of an option that expires then.',
    x: horizonAxis(result),
    y: { label: withUnit('Annualised volatility', data), scale: 'number' },
    traces: [
      curve(
        `Up to that horizon${mark}`,
        x,
        cumulativeVariance.map((total, k) => volatilityOf(total, k + 1)),
        shown,
        2,
      ),
      curve(
        `In that period alone${mark}`,
        x,
        variance.map((each) => volatilityOf(each)),
        shown,
        1,
      ),
    ],
  };
}

export function returnFanChart(result: ForecastResult): ChartDescription {
  const { data, horizon, cumulativeMean, returnFan } = result;
  const x = periodsFrom(0, horizon + 1);
  const shown = (value: number): number => displayed(value, data);
  return {
    title: 'Return forecast',
    caption:
      'The sum of the coming returns, under the fitted distribution. The foot of the widest band is the loss at 99% confidence.',
    x: horizonAxis(result),
    y: { label: withUnit(`Cumulative ${returnName(data).toLowerCase()}`, data), scale: 'number' },
    traces: [curve('Expected return', x, [0, ...cumulativeMean], shown, 3), ...fanTraces(returnFan, x, 0, shown)],
  };
}
