import { COLUMN_WIDTH } from '../charts/rows';
import type { Line, Span, Typesetter } from './typesetter';

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, top: 50, bottom: 786 };
export const LEFT = (PAGE.width - COLUMN_WIDTH) / 2;
const LEADING = 1.42;

export interface Paper {
  document: PDFKit.PDFDocument;
  typesetter: Typesetter;
}

/** A strip across the page that is never split. */
export interface Strip {
  height: number;
  /** The space above it, which the top of a page drops. */
  gap?: number;
  keepWithNext?: boolean;
  /** Drawn above it if it begins a page, as a table's header is. */
  reminder?: Strip[];
  draw(top: number): void;
}

export const lineHeight = (size: number): number => size * LEADING;
export const baselineOf = (top: number, size: number): number => top + size * (LEADING / 2 + 0.36);
export const heightOf = (strips: Strip[]): number => strips.reduce((sum, { height, gap = 0 }) => sum + height + gap, 0);

export function lineStrip({ typesetter }: Paper, line: Line, size: number, indent = 0): Strip {
  return { height: lineHeight(size), draw: (top) => typesetter.draw(line, LEFT + indent, baselineOf(top, size)) };
}

export function paragraph(paper: Paper, spans: Span[], indent = 0): Strip[] {
  const lines = paper.typesetter.wrap(spans, COLUMN_WIDTH - 2 * indent);
  return together(lines.map((line) => lineStrip(paper, line, spans[0].size, indent)));
}

export function spaced(gap: number, [first, ...rest]: Strip[]): Strip[] {
  return first ? [{ ...first, gap }, ...rest] : [];
}

/** Keeps the strips on the page of whatever follows them. */
export function leading(strips: Strip[]): Strip[] {
  return strips.map((strip) => ({ ...strip, keepWithNext: true }));
}

export function together(strips: Strip[]): Strip[] {
  return [...leading(strips.slice(0, -1)), ...strips.slice(-1)];
}

/** Draws the strips down the pages. A group that is taller than a page is split after all. */
export function flow({ document }: Paper, strips: Strip[]): void {
  let top = PAGE.top;
  const place = ({ gap = 0, height, draw }: Strip): void => {
    if (top > PAGE.top) top += gap;
    draw(top);
    top += height;
  };
  strips.forEach((strip, index) => {
    let end = index;
    if (!strips[index - 1]?.keepWithNext) while (strips[end]?.keepWithNext) end++;
    const group = heightOf(strips.slice(index, end + 1));
    const needed = group <= PAGE.bottom - PAGE.top ? group : heightOf([strip]);
    if (top > PAGE.top && top + needed > PAGE.bottom) {
      document.addPage();
      top = PAGE.top;
      strip.reminder?.forEach(place);
    }
    place(strip);
  });
}
