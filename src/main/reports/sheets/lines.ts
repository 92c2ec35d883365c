import { equationText } from '@shared/views/fit/equation';
import type { Headline } from '@shared/views/outlines/outline';
import { listingLine } from '../repeat/listing';
import type { Writable } from '../repeat/shell';
import { REPEAT_TITLE, warningLabel, type Report, type ReportBlock } from '../report';

/** A report's words, for a spreadsheet: a line to a row. */
export interface Passage {
  title: string;
  lines: string[];
}

function headlinePassages(headlines: Headline[]): Passage[] {
  const lines = headlines.map(({ label, value, note }) => `${label}: ${value}${note ? ` (${note})` : ''}`);
  return lines.length > 0 ? [{ title: 'At a glance', lines }] : [];
}

export const titlePassage = ({ title, facts, provenance }: Report): Passage => ({
  title,
  lines: [...facts, provenance],
});

/** None for a table or for charts. */
export function blockPassages(block: ReportBlock): Passage[] {
  switch (block.type) {
    case 'answer':
      return [
        ...headlinePassages(block.headlines),
        ...(block.verdict ? [{ title: block.verdict.sentence, lines: [] }] : []),
      ];
    case 'warnings':
      return [{ title: block.title, lines: block.warnings.map((each) => `${warningLabel(each)} ${each.message}`) }];
    case 'heading':
      return [{ title: block.text, lines: [] }];
    case 'sentences':
      return [{ title: block.title, lines: block.sentences }];
    case 'equations':
      return [{ title: block.title, lines: block.lines.map(equationText) }];
    default:
      return [];
  }
}

export function repeatPassage({ listings }: Report, isWritable?: Writable): Passage {
  return {
    title: REPEAT_TITLE,
    lines: listings.flatMap((listing) => [listing.purpose, listingLine(listing, isWritable)]),
  };
}
