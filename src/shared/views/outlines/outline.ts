import type { Warning } from '../../results/common';
import type { ChartDescription } from '../charts/chart';
import type { TableDescription } from '../tables/table';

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

/** All that there is to say of a run, in reading order. The command line prints it, and reports lay it out. */
export interface Outline {
  /** Sentences under the run's name: its data, span and settings. */
  facts: string[];
  verdict?: Verdict;
  warnings: Warning[];
  warningsTitle: string;
  blocks: Block[];
}

/** A table without rows is left out. */
export function tableBlocks(...tables: TableDescription[]): Block[] {
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({ type: 'table', table }));
}

export function chartBlock(charts: () => ChartDescription[]): Block {
  return { type: 'charts', charts };
}
