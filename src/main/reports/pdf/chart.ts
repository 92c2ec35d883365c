import { drawChart } from '../charts/draw';
import { CHART_GAP, type PlacedChart } from '../charts/rows';
import { DASH, LABEL_SIZE, type Drawing, type PathShape } from '../charts/shapes';
import { COLOURS } from '../palette';
import { baselineOf, LEFT, lineHeight, type Paper, type Strip } from './flow';
import { BLOCK_GAP, STYLES } from './styles';
import type { Line, Style } from './typesetter';

const labelLine = (text: string): Line => [{ text, size: LABEL_SIZE, colour: COLOURS.muted }];

function paintPath(
  document: PDFKit.PDFDocument,
  { path, fill, opacity = 1, stroke, width = 1, dashed }: PathShape,
): void {
  document.save();
  if (dashed) document.dash(DASH, { space: DASH });
  if (fill) document.fillColor(fill, opacity).path(path).fill();
  else
    document
      .lineWidth(width)
      .lineJoin('round')
      .strokeColor(stroke ?? COLOURS.text)
      .path(path)
      .stroke();
  document.restore();
}

function paint(
  { document, typesetter }: Paper,
  { frame, marks, clip, labels }: Drawing,
  left: number,
  top: number,
): void {
  document.save().translate(left, top);
  for (const shape of frame) paintPath(document, shape);
  document.save().rect(clip.left, clip.top, clip.width, clip.height).clip();
  for (const shape of marks) paintPath(document, shape);
  document.restore();
  for (const { text, x, y, anchor, upright } of labels) {
    const line = labelLine(text);
    document.save().translate(x, y);
    if (upright) document.rotate(-90);
    typesetter.draw(line, -typesetter.width(line) * { start: 0, middle: 0.5, end: 1 }[anchor], 0);
    document.restore();
  }
  document.restore();
}

function figure(paper: Paper, placed: PlacedChart, left: number): Strip {
  const { typesetter } = paper;
  const { chart, width } = placed;
  const text = (words: string, style: Style): Strip => {
    const lines = typesetter.wrap([{ ...style, text: words }], width);
    const step = lineHeight(style.size);
    return {
      height: lines.length * step + 2,
      draw: (top) => lines.forEach((line, at) => typesetter.draw(line, left, baselineOf(top + at * step, style.size))),
    };
  };
  const [title, caption] = [text(chart.title, STYLES.caption), text(chart.caption, STYLES.note)];
  const drawing = drawChart(placed, (label) => typesetter.width(labelLine(label)));
  return {
    height: title.height + drawing.height + caption.height,
    draw(top) {
      title.draw(top);
      paint(paper, drawing, left, top + title.height);
      caption.draw(top + title.height + drawing.height);
    },
  };
}

export function chartStrip(paper: Paper, row: PlacedChart[]): Strip {
  const figures = row.map((placed, at) => figure(paper, placed, LEFT + at * (placed.width + CHART_GAP)));
  return {
    gap: BLOCK_GAP,
    height: Math.max(...figures.map(({ height }) => height)),
    draw: (top) => figures.forEach(({ draw }) => draw(top)),
  };
}
