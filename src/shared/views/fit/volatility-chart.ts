import type { FitRun } from '../../records';
import { levelGuide, type ChartDescription, type Trace } from '../charts/chart';
import { DATE_AXIS, timelineOf } from '../charts/timeline';
import { formatDate } from '../text/format';
import { annualised, annualisedCell, withUnit } from '../text/units';
import { annualisationNotes, runLabel } from './comparison-table';
import { NOT_CONVERGED_NOTE } from './tables';

function chartOfRuns(title: string, runs: FitRun[], label: (run: FitRun) => string): ChartDescription {
  const timelines = runs.map(({ data, details }) => timelineOf(data.series[0], details.volatility.length));
  return {
    title,
    caption: annualisationNotes(runs).join(' '),
    // Only what holds for every run is said of the axis.
    x: timelines.every(({ axis }) => axis.label === timelines[0].axis.label) ? timelines[0].axis : DATE_AXIS,
    y: { label: withUnit('Annualised volatility', runs[0].data), scale: 'number' },
    traces: runs.map((run, index): Trace => {
      const y = run.details.volatility.map((sigma) => annualised(sigma, run.data));
      const doubt = run.status === 'converged' ? '' : ' (not converged)';
      return { label: `${label(run)}${doubt}`, mark: 'line', x: timelines[index].x, y, colour: index };
    }),
  };
}

function latestVolatility({ status, result, details }: FitRun): string {
  if (status !== 'converged') return NOT_CONVERGED_NOTE;
  const when = result.data.to ? `On ${formatDate(result.data.to)}` : 'At the last observation';
  return `${when} it was ${annualisedCell(details.volatility.at(-1) ?? null, result.data).text}.`;
}

export function volatilityChart(run: FitRun): ChartDescription {
  const plain = chartOfRuns('Conditional volatility', [run], () => 'Volatility');
  const chart = { ...plain, caption: `${latestVolatility(run)} ${plain.caption}` };
  const { longRunVolatility } = run.result;
  if (longRunVolatility === null) return chart;
  const [{ x, y }] = chart.traces;
  const level = annualised(longRunVolatility, run.data);
  // Near a unit root the long-run level is vast, and drawing it would flatten the series.
  if (level > 2 * y.reduce((highest, value) => Math.max(highest, value))) return chart;
  return { ...chart, traces: [...chart.traces, levelGuide('Long-run level', level, x[0], x[x.length - 1])] };
}

function sharesAxes(first: FitRun, second: FitRun): boolean {
  const isDated = ({ data }: FitRun): boolean => data.series[0].dates !== null;
  return first.data.unit === second.data.unit && isDated(first) === isDated(second);
}

/** One or more fits. Those that can't share the first one's axes are left out, and the caption names them. */
export function volatilityOverlay(runs: FitRun[]): ChartDescription {
  const drawn = runs.filter((run) => sharesAxes(runs[0], run));
  const leftOut = runs.filter((run) => !drawn.includes(run)).map(runLabel);
  const oneSeries = runs.every(({ series }) => series === runs[0].series);
  const chart = chartOfRuns('Volatilities', drawn, (run) => `${runLabel(run)}${oneSeries ? '' : ` · ${run.series}`}`);
  if (leftOut.length === 0) return chart;
  const reason = `the axes of #${runs[0].id} don't suit their units or dates`;
  return { ...chart, caption: `${chart.caption} Not drawn, as ${reason}: ${leftOut.join('; ')}.` };
}
