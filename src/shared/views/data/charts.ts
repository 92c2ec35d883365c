import type { Series } from '../../import';
import type { ChartDescription } from '../charts/chart';
import { timelineOf } from '../charts/timeline';
import { displayed, returnName, withUnit, type Units } from '../text/units';

/** The prices, where the file had them, and then the returns: the last `count` of each. */
export function seriesCharts(series: Series, units: Units, count = series.returns.length): ChartDescription[] {
  const { axis, x } = timelineOf(series, count);
  const chart = (title: string, label: string, y: number[]): ChartDescription => ({
    title: `${title}: ${series.name}`,
    caption: '',
    x: axis,
    y: { label, scale: 'number' },
    traces: [{ label: series.name, mark: 'line', x, y, colour: 0 }],
  });
  const returns = series.returns.slice(-count).map((value) => displayed(value, units));
  const isAdjusted = units.findings?.some(
    ({ code, message }) => code === 'adjusted-prices' && message.includes(series.name),
  );
  return [
    // The dates are those of the returns, so the first price has none.
    ...(series.prices
      ? [chart('Price', `Price (${isAdjusted ? 'adjusted' : 'as in the file'})`, series.prices.slice(-count))]
      : []),
    chart(`${returnName(units)}s`, withUnit(returnName(units), units), returns),
  ];
}
