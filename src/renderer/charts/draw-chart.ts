import {
  BarController,
  BarElement,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartOptions,
  type Plugin,
} from 'chart.js';
import type { ChartDescription } from '@shared/views/charts/chart';
import { formatOnAxis, fullRange, withScale, xAxisOptions, yAxisOptions } from './axes';
import { datasetOf } from './datasets';
import { themeValue } from './palette';
import { visiblePoints, type Point } from './visible-points';
import zoomPlugin from 'chartjs-plugin-zoom';

type Kind = 'line' | 'bar';
export type DrawnChart = Chart<Kind, Point[]>;

/** The point nearest to a click, as indices. A long `line` is thinned, so its points can't be picked. */
export interface Picked {
  trace: number;
  point: number;
}

type PluginOptions = NonNullable<ChartOptions<Kind>['plugins']>;

Chart.register(BarController, BarElement, LinearScale, LineController, LineElement, PointElement, Tooltip, zoomPlugin);
Chart.register(Filler, LogarithmicScale);
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";
Chart.defaults.font.size = 11;

/** Zooming stops with about this many points in view. */
const FEWEST_POINTS = 5;

function tooltipOptions({ x, y, traces }: ChartDescription): PluginOptions['tooltip'] {
  return {
    backgroundColor: themeValue('--text'),
    titleColor: themeValue('--surface'),
    bodyColor: themeValue('--surface'),
    boxWidth: 8,
    boxHeight: 8,
    boxPadding: 4,
    filter: ({ datasetIndex }) => traces[datasetIndex].colour !== 'guide',
    callbacks: {
      title: ([item]) => (item ? `${x.label}: ${formatOnAxis((item.raw as Point).x, x)}` : ''),
      label: ({ dataset, raw }) =>
        `${dataset.label}: ${formatOnAxis((raw as Point).y, y)}${y.label.endsWith('(%)') ? '%' : ''}`,
    },
  };
}

function zoomOptions(description: ChartDescription): PluginOptions['zoom'] {
  const [min, max] = fullRange(description);
  const longest = Math.max(...description.traces.map(({ x }) => x.length));
  const enabled = !description.square;
  return {
    limits: { x: { min, max, minRange: (max - min) * Math.min(1, FEWEST_POINTS / longest) } },
    pan: { enabled, mode: 'x', modifierKey: 'shift' },
    zoom: {
      mode: 'x',
      // The wheel alone scrolls the page.
      wheel: { enabled, modifierKey: 'ctrl', speed: 0.2 },
      drag: { enabled, threshold: 8, backgroundColor: `${themeValue('--accent')}30` },
    },
  };
}

/** Gives each line the points of the stretch in view, and tells whether that is less than the whole. */
function viewPlugin(description: ChartDescription, onView: (zoomed: boolean) => void): Plugin<Kind> {
  const [min, max] = fullRange(description);
  return {
    id: 'view',
    beforeUpdate: ({ data, options }) => {
      const from = Number(options.scales?.x?.min);
      const to = Number(options.scales?.x?.max);
      description.traces.forEach((trace, index) => {
        if (trace.mark === 'line') data.datasets[index].data = visiblePoints(trace, from, to);
      });
      onView(to - from < (max - min) * (1 - 1e-9));
    },
  };
}

export function drawChart(
  canvas: HTMLCanvasElement,
  description: ChartDescription,
  onView: (zoomed: boolean) => void,
  onPick?: (picked: Picked) => void,
): DrawnChart {
  return new Chart<Kind, Point[]>(canvas, {
    type: 'line',
    data: { datasets: description.traces.map(datasetOf) },
    options: {
      animation: false,
      locale: 'en-US',
      maintainAspectRatio: false,
      layout: { autoPadding: false },
      interaction: { mode: 'nearest', axis: description.square ? 'xy' : 'x', intersect: description.square === true },
      scales: {
        x: withScale(description.x, xAxisOptions(description)),
        y: withScale(description.y, yAxisOptions(description)),
      },
      onClick:
        onPick &&
        ((event, _, chart) => {
          const [hit] = chart.getElementsAtEventForMode(
            event.native as Event,
            'nearest',
            { axis: 'xy', intersect: false },
            false,
          );
          if (hit) onPick({ trace: hit.datasetIndex, point: hit.index });
        }),
      plugins: { tooltip: tooltipOptions(description), zoom: zoomOptions(description) },
    },
    plugins: [viewPlugin(description, onView)],
  });
}
