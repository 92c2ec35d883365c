import type { Headline } from '@shared/views/outlines/outline';
import { chartRows } from '../charts/rows';
import { keySentence, stackedParts } from '../equation';
import { listingLine } from '../repeat/listing';
import { REPEAT_TITLE, warningLabel, type Report, type ReportBlock } from '../report';
import { chartFigure } from './chart';
import { escaped, Markup, markup } from './markup';
import { STYLE } from './style';
import { tableSection } from './table';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const paragraphs = (sentences: string[]): Markup[] => sentences.map((sentence) => markup`<p>${sentence}</p>`);

function equation(line: string): Markup {
  const parts = stackedParts(line).map(({ text, position, hangs }) => {
    if (position === 'base') return text;
    const style = hangs && markup` class="hangs"`;
    return position === 'sub' ? markup`<sub${style}>${text}</sub>` : markup`<sup${style}>${text}</sup>`;
  });
  return markup`<p>${parts}</p>`;
}

function section(title: string, content: Markup | Markup[]): Markup {
  return markup`<section>${title && markup`<h3>${title}</h3>`}${content}</section>\n`;
}

function headlineList(headlines: Headline[]): Markup | false {
  const figures = headlines.map(
    ({ label, value, note, tone }) =>
      markup`<div><dt>${label}</dt><dd class="figure ${tone}">${value}</dd>${note && markup`<dd>${note}</dd>`}</div>`,
  );
  return figures.length > 0 && markup`<dl class="headlines">${figures}</dl>\n`;
}

function blockElements(block: ReportBlock, index: number): Markup | Markup[] {
  switch (block.type) {
    case 'answer': {
      const { headlines, verdict } = block;
      return markup`${headlineList(headlines)}${verdict !== null && markup`<p class="banner ${verdict.tone}">${verdict.sentence}</p>\n`}`;
    }
    case 'warnings': {
      const items = block.warnings.map(
        (each) => markup`<li><strong>${warningLabel(each)}</strong> ${each.message}</li>`,
      );
      return section(block.title, markup`<ul class="warnings">${items}</ul>`);
    }
    case 'heading':
      return markup`<h2>${block.text}</h2>\n`;
    case 'sentences':
      return section(block.title, paragraphs(block.sentences));
    case 'equations':
      return section(
        block.title,
        markup`<div class="equations">${block.lines.map(equation)}</div><p class="note">${keySentence(block.lines)}</p>`,
      );
    case 'table':
      return tableSection(block.table);
    case 'charts':
      return chartRows(block.charts())
        .flat()
        .map((placed, at) => chartFigure(placed, `plot-${index}-${at}`));
  }
}

/** One page with no script, whose styles and charts are all within it. */
export function htmlReport(report: Report): string {
  const { title, provenance, facts, blocks, listings } = report;
  // Without the invisible marks that set a right-to-left name apart, which would be copied with a command.
  const repeats = listings.map(
    (each) => markup`<p>${each.purpose}</p><pre>${new Markup(escaped(listingLine(each)))}</pre>`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<header><h1>${title}</h1>${paragraphs(facts)}<p class="note">${provenance}</p></header>
${blocks.map(blockElements)}
${section(REPEAT_TITLE, repeats)}
</main>
</body>
</html>
`.source;
}
