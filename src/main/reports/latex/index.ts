import { headlinesTable, type Block } from '@shared/views/outlines/outline';
import { stackedParts } from '../equation';
import { listingLines } from '../repeat/listing';
import { bannerOf, REPEAT_TITLE, warningName, type Listing, type Report, type Written } from '../report';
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
const SCRIPTS = { sub: '\\textsubscript', super: '\\textsuperscript' };

function paragraph(title: string, lines: string[], text: LatexText): string {
  return [...(title ? [`\\textbf{${text.of(title)}}`] : []), ...lines.filter(Boolean)].join('\\\\\n');
}

function equation(line: string, text: LatexText): string {
  const parts = stackedParts(line).map((part) => {
    if (part.position === 'base') return text.of(part.text);
    const script = `${SCRIPTS[part.position]}{${text.of(part.text)}}`;
    return part.hangs ? `\\rlap{${script}}` : script;
  });
  return parts.join('');
}

function blockSource(block: Block, text: LatexText): string {
  switch (block.type) {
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
        block.lines.map((line) => equation(line, text)),
        text,
      );
    case 'table':
      return latexTable(block.table, text);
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
  const { title, facts, provenance, headlines = [], warnings, warningsTitle, blocks, listings } = report;
  const text = new LatexText();
  const doubts = warnings.map((warning) => `\\textit{${text.of(warningName(warning))}} ${text.of(warning.message)}`);
  const body = [
    `{\\LARGE\\bfseries ${text.of(title)}\\par}`,
    paragraph(
      '',
      [...facts, provenance].map((fact) => text.of(fact)),
      text,
    ),
    headlines.length > 0 ? latexTable(headlinesTable(headlines), text) : '',
    paragraph(bannerOf(report)?.sentence ?? '', [], text),
    doubts.length > 0 ? paragraph(warningsTitle, doubts, text) : '',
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
