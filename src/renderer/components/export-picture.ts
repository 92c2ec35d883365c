import type { ChartDescription, Trace } from '@shared/views/charts/chart';
import { bandSwatchOpacity, legendEntries } from '@shared/views/charts/legend';
import type { DrawnChart } from '../charts/draw-chart';
import { colourVariable, themeValue } from '../charts/palette';

/** Pixels of the picture for each of the window's: sharp on a slide or on paper. */
const SCALE = 2;
const MARGIN = 16;
const LINE = 18;
const SWATCH = 20;
const FONTS = { title: "600 14px 'Inter Variable', sans-serif", text: "12px 'Inter Variable', sans-serif" };

type Pen = CanvasRenderingContext2D;

/** Fills rows of the width with the items, in order. */
function inRows<Item>(items: Item[], widthOf: (item: Item) => number, room: number): Item[][] {
  const rows: Item[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > room) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(item);
    used += widthOf(item);
  }
  return rows;
}

function drawSwatch(pen: Pen, trace: Trace, traces: Trace[], left: number, middle: number): void {
  const { mark, colour } = trace;
  pen.save();
  pen.fillStyle = themeValue(colourVariable(colour));
  if (mark === 'band') pen.globalAlpha = bandSwatchOpacity(trace, traces);
  if (colour === 'guide' && mark !== 'band') for (const dash of [0, 5, 10]) pen.fillRect(left + dash, middle, 3, 1);
  else if (mark === 'line' || mark === 'path') pen.fillRect(left, middle - 1, 14, 2);
  else {
    pen.beginPath();
    pen.roundRect(left + 3, middle - 4, 8, 8, mark === 'points' ? 4 : 0);
    pen.fill();
  }
  pen.restore();
}

function drawPlot(pen: Pen, chart: DrawnChart, top: number): void {
  chart.options.devicePixelRatio = SCALE;
  chart.tooltip?.setActiveElements([], { x: 0, y: 0 });
  chart.resize();
  chart.update('none');
  pen.drawImage(chart.canvas, 0, top, chart.width, chart.height);
  delete chart.options.devicePixelRatio;
  chart.resize();
}

/** The chart as it is shown, zoom and theme included, with the title, legend and caption that surround its canvas. */
export async function chartPicture(
  chart: DrawnChart,
  { title, caption, traces }: ChartDescription,
): Promise<Uint8Array> {
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d') as Pen;
  const { width } = chart;
  pen.font = FONTS.text;
  const widthOf = (text: string): number => pen.measureText(text).width;
  const entryWidth = ({ label }: Trace): number => SWATCH + widthOf(label) + 14;
  const legend = inRows(legendEntries(traces), entryWidth, width);
  const lines = inRows(caption.split(/(?<= )/), widthOf, width).map((words) => words.join(''));
  const plotTop = (legend.length + 1.5) * LINE;
  canvas.width = SCALE * (width + 2 * MARGIN);
  canvas.height = SCALE * (plotTop + chart.height + lines.length * LINE + 2 * MARGIN);

  pen.fillStyle = themeValue('--surface');
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.setTransform(SCALE, 0, 0, SCALE, SCALE * MARGIN, SCALE * MARGIN);
  Object.assign(pen, { textBaseline: 'middle', font: FONTS.title, fillStyle: themeValue('--text') });
  pen.fillText(title, 0, LINE / 2, width);
  Object.assign(pen, { font: FONTS.text, fillStyle: themeValue('--muted') });
  legend.forEach((row, index) => {
    const middle = (index + 1.7) * LINE;
    let left = 0;
    for (const trace of row) {
      drawSwatch(pen, trace, traces, left, middle);
      pen.fillText(trace.label, left + SWATCH, middle, width - SWATCH);
      left += entryWidth(trace);
    }
  });
  drawPlot(pen, chart, plotTop);
  lines.forEach((line, index) => pen.fillText(line, 0, plotTop + chart.height + (index + 0.7) * LINE, width));

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!blob) throw new Error('The browser could not make the picture. Make the window smaller, and try again.');
  return new Uint8Array(await blob.arrayBuffer());
}
