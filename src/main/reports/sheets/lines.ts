import { equationText } from '@shared/views/fit/equation';
import type { Block, Headline } from '@shared/views/outlines/outline';
import { listingLine } from '../repeat/listing';
import type { Writable } from '../repeat/shell';
import { bannerOf, REPEAT_TITLE, warningName, type Report } from '../report';

/** A report's words, for a spreadsheet: a line to a row. */
export interface Passage {
  title: string;
  lines: string[];
}

function headlinePassages(headlines: Headline[]): Passage[] {
  const lines = headlines.map(({ label, value, note }) => `${label}: ${value}${note ? ` (${note})` : ''}`);
  return lines.length > 0 ? [{ title: 'At a glance', lines }] : [];
}

export function openingPassages(report: Report): Passage[] {
  const { title, facts, provenance, headlines = [], warnings, warningsTitle } = report;
  const banner = bannerOf(report);
  const doubts = warnings.map((warning) => `${warningName(warning)} ${warning.message}`);
  return [
    { title, lines: [...facts, provenance] },
    ...headlinePassages(headlines),
    ...(banner ? [{ title: banner.sentence, lines: [] }] : []),
    ...(doubts.length > 0 ? [{ title: warningsTitle, lines: doubts }] : []),
  ];
}

/** None for a table or for charts. */
export function blockPassages(block: Block): Passage[] {
  if (block.type === 'heading') return [{ title: block.text, lines: [] }];
  if (block.type === 'sentences') return [{ title: block.title, lines: block.sentences }];
  return block.type === 'equations' ? [{ title: block.title, lines: block.lines.map(equationText) }] : [];
}

export function repeatPassage({ listings }: Report, isWritable?: Writable): Passage {
  return {
    title: REPEAT_TITLE,
    lines: listings.flatMap((listing) => [listing.purpose, listingLine(listing, isWritable)]),
  };
}
