import { COLOURS } from '../palette';
import { graphemes, RIGHT_TO_LEFT_PHRASE, Transliterator } from '../text';
import type { Face, FontName, Fonts } from './fonts';

export interface Style {
  size: number;
  face?: Face;
  colour?: string;
  /** Above the baseline, for a superscript; negative for a subscript. */
  rise?: number;
  /** Drawn without moving on, so that what follows stands under it. */
  hangs?: boolean;
  /** Digits of equal width, for a column of figures. */
  tabular?: boolean;
}

export interface Span extends Style {
  text: string;
}

export type Line = Span[];

/** Inter's contextual forms would turn "->" in a name into an arrow, and its ligatures a command into another. */
const LITERAL = { calt: false, liga: false };

/** Measures, wraps and draws text, taking each character from a font that has it; PDFKit knows one font at a time. */
export class Typesetter {
  readonly transliterator: Transliterator;
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly fonts: Fonts,
  ) {
    this.transliterator = new Transliterator((character) => fonts.holding(character, 'regular') !== undefined);
  }

  width(line: Line): number {
    return line.reduce((total, span) => total + this.pieces(span).reduce((sum, piece) => sum + piece.width, 0), 0);
  }

  /** Breaks at spaces, and within a word only if it is longer than a line. */
  wrap(spans: Span[], room: number): Line[] {
    const lines: Line[] = [[]];
    let used = 0;
    for (const unit of words(spans).flatMap((word) => (this.width(trimmed(word)) > room ? letters(word) : [word]))) {
      if (used > 0 && used + this.width(trimmed(unit)) > room) {
        lines.push([]);
        used = 0;
      }
      lines[lines.length - 1].push(...unit);
      used += this.width(unit);
    }
    return lines.map((line) => joined(trimmed(line)));
  }

  longestWord(spans: Span[]): number {
    return Math.max(0, ...words(spans).map((word) => this.width(trimmed(word))));
  }

  draw(line: Line, left: number, baseline: number): void {
    let x = left;
    for (const span of line) {
      for (const { text, font, width } of this.pieces(span)) {
        const options = { ...shaping(span), lineBreak: false, baseline: 'alphabetic' } as const;
        this.document.font(this.fonts.path(font), span.size).fillColor(span.colour ?? COLOURS.text);
        this.document.text(text, x, baseline - (span.rise ?? 0), options);
        x += width;
      }
    }
  }

  private pieces(span: Span): { text: string; font: FontName; width: number }[] {
    const pieces: { text: string; font: FontName }[] = [];
    this.transliterator
      .apply(span.text)
      .split(RIGHT_TO_LEFT_PHRASE)
      .forEach((part, index) => {
        // A phrase is shaped whole, which joins its letters and orders its words.
        if (index % 2 === 1) return void pieces.push({ text: part, font: 'scripts' });
        const start = pieces.length;
        for (const character of part) {
          const font = this.fonts.holding(character, span.face ?? 'regular') ?? 'regular';
          if (pieces.length > start && pieces[pieces.length - 1].font === font)
            pieces[pieces.length - 1].text += character;
          else pieces.push({ text: character, font });
        }
      });
    return pieces.map((piece) => ({
      ...piece,
      width: span.hangs ? 0 : span.size * this.unitWidth(piece.text, piece.font, span),
    }));
  }

  private unitWidth(text: string, font: FontName, style: Style): number {
    const key = `${font} ${style.tabular} ${text}`;
    const width =
      this.widths.get(key) ?? this.document.font(this.fonts.path(font), 1).widthOfString(text, shaping(style));
    this.widths.set(key, width);
    return width;
  }
}

function shaping({ tabular = false }: Style): PDFKit.Mixins.TextOptions {
  // fontkit takes this form, which can switch a feature off; PDFKit's types know only a list.
  return { features: { ...LITERAL, tnum: tabular } as unknown as PDFKit.Mixins.OpenTypeFeatures[] };
}

/** A word keeps the space after it, and may hold several spans, as a symbol does with its subscript. */
function words(spans: Span[]): Line[] {
  const found: Line[] = [[]];
  for (const span of spans) {
    for (const text of span.text.split(/(?<= )(?! )/)) {
      found[found.length - 1].push({ ...span, text });
      if (text.endsWith(' ')) found.push([]);
    }
  }
  return found.filter((word) => word.length > 0);
}

function letters(word: Line): Line[] {
  return word.flatMap((span) => graphemes(span.text).map((text) => [{ ...span, text }]));
}

function trimmed(line: Line): Line {
  return line.map((span, at) => (at === line.length - 1 ? { ...span, text: span.text.trimEnd() } : span));
}

/** Neighbours of one style become one span, so that a viewer can search and copy the line. */
function joined(line: Line): Line {
  const styleOf = (span: Span): string => JSON.stringify({ ...span, text: '' });
  const spans: Line = [];
  for (const span of line) {
    const last = spans.at(-1);
    if (last && styleOf(last) === styleOf(span)) last.text += span.text;
    else spans.push({ ...span });
  }
  return spans;
}
