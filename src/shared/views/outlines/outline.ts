import type { Warning } from '../../results/common';
import type { ChartDescription } from '../charts/chart';
import { figuresTable, textCell, type TableDescription } from '../tables/table';

export type Block =
  | { type: 'heading'; text: string }
  | { type: 'sentences'; title: string; sentences: string[] }
  /** In the notation of `modelEquations`. */
  | { type: 'equations'; title: string; lines: string[] }
  | { type: 'table'; table: TableDescription }
  /** Made only by a medium that draws them. Several are small, and may stand side by side. */
  | { type: 'charts'; charts: () => ChartDescription[] };

/** The answer in a sentence or two, which comes before everything else. */
export interface Verdict {
  sentence: string;
  tone: 'fine' | 'concern' | 'danger';
}

/** One of the few figures that a run was made for. */
export interface Headline {
  /** Two to four words, such as "Next day". */
  label: string;
  /** With its unit, such as "14.2%". */
  value: string;
  /** What it takes to read the figure, in a short phrase. */
  note?: string;
  tone?: Verdict['tone'];
}

/** All that there is to say of a run, in reading order. The command line prints it, and reports lay it out. */
export interface Outline {
  /** Sentences under the run's name: its data, span and settings. */
  facts: string[];
  /** Up to six, which stand side by side above the verdict. */
  headlines?: Headline[];
  verdict?: Verdict;
  warnings: Warning[];
  warningsTitle: string;
  blocks: Block[];
}

/** For a medium that can't set figures side by side. */
export function headlinesTable(headlines: Headline[]): TableDescription {
  return figuresTable(
    'At a glance',
    headlines.map(({ label, value, note, tone }) => [label, textCell(value, tone ?? 'best'), note]),
  );
}

/** A table without rows is left out. */
export function tableBlocks(...tables: TableDescription[]): Block[] {
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({ type: 'table', table }));
}

export function chartBlock(charts: () => ChartDescription[]): Block {
  return { type: 'charts', charts };
}
