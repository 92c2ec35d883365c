import type { Warning } from '@shared/results/common';
import type { Verdict } from '@shared/views/outlines/outline';
import { chartRows, COLUMN_WIDTH } from '../charts/rows';
import { keySentence, stackedParts } from '../equation';
import { COLOURS } from '../palette';
import { warningLabel, type ReportBlock } from '../report';
import { chartStrip } from './chart';
import { leading, LEFT, paragraph, spaced, together, type Paper, type Strip } from './flow';
import { headlineStrips } from './headlines';
import { BLOCK_GAP, STYLES } from './styles';
import { tableStrips } from './table';
import type { Span } from './typesetter';

/** Between a tinted panel's edge and its text. */
export const INSET = 9;

/** Sets strips on a tinted ground, with a bar down its left side if `bar` gives a colour. */
export function panel({ document }: Paper, strips: Strip[], fill: string, bar?: string): Strip[] {
  const padding: Strip = { height: 5, draw: () => undefined };
  const last = strips.length - 1;
  const inner = strips.map((strip, at) => (at === last ? { ...strip, keepWithNext: true } : strip));
  return [...leading([padding]), ...inner, padding].map(({ height, gap = 0, keepWithNext, draw }) => ({
    height: gap + height,
    keepWithNext,
    draw(top) {
      // Overlapping the next strip leaves no hairline between them.
      document.rect(LEFT, top, COLUMN_WIDTH, gap + height + 0.6).fill(fill);
      if (bar) document.rect(LEFT, top, 2, gap + height + 0.6).fill(bar);
      draw(top + gap);
    },
  }));
}

export function titled(paper: Paper, title: string, strips: Strip[]): Strip[] {
  if (!title) return spaced(BLOCK_GAP, strips);
  const caption = leading(paragraph(paper, [{ ...STYLES.caption, text: title }]));
  return [...spaced(BLOCK_GAP, caption), ...spaced(3, strips)];
}

export function sentenceStrips(paper: Paper, sentences: string[]): Strip[] {
  return sentences.flatMap((text) => spaced(2, paragraph(paper, [{ ...STYLES.body, text }])));
}

function equationSpans(line: string): Span[] {
  const { size } = STYLES.equation;
  return stackedParts(line).map(({ text, position, hangs }) =>
    position === 'base'
      ? { text, size }
      : { text, hangs, size: 0.7 * size, rise: size * (position === 'sub' ? -0.2 : 0.38) },
  );
}

function headingStrips(paper: Paper, text: string): Strip[] {
  const rule: Strip = {
    height: 2,
    draw: (top) => paper.document.rect(LEFT, top + 1, COLUMN_WIDTH, 0.6).fill(COLOURS.rule),
  };
  return spaced(1.6 * BLOCK_GAP, leading([...paragraph(paper, [{ ...STYLES.heading, text }]), rule]));
}

function verdictStrips(paper: Paper, { sentence: text, tone }: Verdict): Strip[] {
  const lines = paragraph(paper, [{ ...STYLES.caption, colour: COLOURS[tone], text }], INSET);
  return spaced(BLOCK_GAP, panel(paper, lines, COLOURS[`${tone}Soft`], COLOURS[tone]));
}

function warningStrips(paper: Paper, warnings: Warning[]): Strip[] {
  const lines = warnings.flatMap((warning, at) => {
    const name = { ...STYLES.body, face: 'bold', colour: COLOURS.concern, text: `${warningLabel(warning)} ` } as const;
    return spaced(at ? 3 : 0, paragraph(paper, [name, { ...STYLES.body, text: warning.message }], INSET));
  });
  return panel(paper, lines, COLOURS.concernSoft, COLOURS.concern);
}

export function blockStrips(paper: Paper, block: ReportBlock): Strip[] {
  switch (block.type) {
    case 'answer':
      return [...headlineStrips(paper, block.headlines), ...(block.verdict ? verdictStrips(paper, block.verdict) : [])];
    case 'warnings':
      return titled(paper, block.title, warningStrips(paper, block.warnings));
    case 'heading':
      return headingStrips(paper, block.text);
    case 'sentences': {
      const strips = sentenceStrips(paper, block.sentences);
      // Untitled, they introduce what follows.
      return titled(paper, block.title, block.title ? strips : leading(strips));
    }
    case 'equations': {
      const lines = block.lines.flatMap((line) => spaced(1.5, paragraph(paper, equationSpans(line), INSET)));
      const key = spaced(4, paragraph(paper, [{ ...STYLES.note, text: keySentence(block.lines) }]));
      return titled(paper, block.title, together([...panel(paper, lines, COLOURS.panel), ...key]));
    }
    case 'table':
      return tableStrips(paper, block.table);
    case 'charts':
      return chartRows(block.charts()).map((row) => chartStrip(paper, row));
  }
}
