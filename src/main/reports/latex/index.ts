import { equationText } from '@shared/views/fit/equation';
import { symbolicPhrases, texOf } from '@shared/views/fit/typeset';
import { headlinesTable } from '@shared/views/outlines/outline';
import { withoutSparklines } from '@shared/views/tables/sparkline';
import { keySentence } from '../equation';
import { listingLines } from '../repeat/listing';
import { REPEAT_TITLE, warningLabel, type Listing, type Report, type ReportBlock, type Written } from '../report';
import { LatexText } from './escape';
import { latexTable } from './table';

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2cm]{geometry}
% The tables need only these two packages, and T1 fonts.
\usepackage{array,booktabs}
\setlength{\parindent}{0pt}
\setlength{\parskip}{\bigskipamount}
\raggedright
\begin{document}`;

const LISTING_WIDTH = 90;

function paragraph(title: string, lines: string[], text: LatexText): string {
  return [...(title ? [`\\textbf{${text.of(title)}}`] : []), ...lines.filter(Boolean)].join('\\\\\n');
}

function equation(line: string, text: LatexText): string {
  const parts = symbolicPhrases(line).map((phrase) => {
    const tex = phrase.isFormula && texOf(phrase.text);
    return tex ? `$${tex}$` : text.of(equationText(phrase.text));
  });
  return parts.join('');
}

function blockSource(block: ReportBlock, text: LatexText): string {
  switch (block.type) {
    case 'answer': {
      const figures = block.headlines.length > 0 && latexTable(headlinesTable(block.headlines), text);
      return [figures, paragraph(block.verdict?.sentence ?? '', [], text)].filter(Boolean).join('\n\n');
    }
    case 'warnings':
      return paragraph(
        block.title,
        block.warnings.map((warning) => `\\textit{${text.of(warningLabel(warning))}} ${text.of(warning.message)}`),
        text,
      );
    case 'heading':
      return `\\section*{${text.of(block.text)}}`;
    case 'sentences':
      return paragraph(
        block.title,
        block.sentences.map((sentence) => text.of(sentence)),
        text,
      );
    case 'equations':
      return paragraph(
        block.title,
        [
          ...block.lines.map((line) => equation(line, text)),
          keySentence(block.lines, (symbol) => `$${texOf(symbol)}$`),
        ],
        text,
      );
    case 'table':
      return latexTable(withoutSparklines(block.table), text);
    case 'charts':
      return '';
  }
}

function listingSource(listing: Listing, text: LatexText): string[] {
  const lines = listingLines(
    listing,
    ({ length }) => length <= LISTING_WIDTH,
    (word) => /^(?!.* {2})[ -~]*$/.test(word),
  );
  return [
    text.of(listing.purpose),
    ...lines.map((line) => `{\\small\\ttfamily ${text.of(line).replaceAll(' ', '\\ ')}}`),
  ];
}

/** A document that pdfLaTeX compiles as it stands. It has the report's words and tables, but no charts. */
export function latexReport(report: Report): Written {
  const { title, facts, provenance, blocks, listings } = report;
  const text = new LatexText();
  const body = [
    `{\\LARGE\\bfseries ${text.of(title)}\\par}`,
    paragraph(
      '',
      [...facts, provenance].map((fact) => text.of(fact)),
      text,
    ),
    ...blocks.map((block) => blockSource(block, text)),
    paragraph(
      REPEAT_TITLE,
      listings.flatMap((listing) => listingSource(listing, text)),
      text,
    ),
  ];
  const notes = text.transliterator.notes();
  const parts = [
    PREAMBLE,
    ...body,
    ...notes.map((note) => `{\\footnotesize ${text.of(note)}\\par}`),
    '\\end{document}\n',
  ];
  return { bytes: new TextEncoder().encode(parts.filter(Boolean).join('\n\n')), notes };
}
