import type { ImportedData } from '@shared/import';
import type { Run } from '@shared/records';
import type { Warning } from '@shared/results/common';
import type { RunStatus } from '@shared/results/run';
import { formatDate } from '@shared/views/format';
import { tableBlocks, type Block, type Outline } from '@shared/views/outline';
import { runOutline } from '@shared/views/outlines';
import { testsTable } from '@shared/views/test-table';

/** A command, or a file that a command needs, under a sentence that says what to do with it. */
export type Listing = { purpose: string } & ({ words: string[] } | { json: object });

/** What every format sets out: a run's outline, and what a reader without Vollab needs besides. */
export interface Report extends Outline {
  title: string;
  /** Names the run where there is little room, as in a footer. */
  label: string;
  provenance: string;
  /** Why the figures can't be taken as a result; null if they can. */
  alarm: string | null;
  listings: Listing[];
}

export interface Written {
  bytes: Uint8Array;
  /** What the format could not do, a sentence each. */
  notes: string[];
}

export const REPEAT_TITLE = 'To repeat this run';

const ALARMS: Record<RunStatus, string | null> = {
  converged: null,
  'not-converged': 'This run did not converge. Its figures must not be used.',
  unfinished: 'This run is unfinished. Its figures rest on only part of the work that was asked for.',
};

/** `at-bound` becomes "At bound:". */
export function warningName({ code }: Warning): string {
  return `${code[0].toUpperCase()}${code
    .slice(1)
    .replaceAll('-', ' ')
    .replace(/\barch\b/, 'ARCH')}:`;
}

/** The importer names the file in each decision about one of several; here it is named once. */
function decisionsByFile({ notes, sources }: ImportedData): string[] {
  const prefixOf = (note: string): string =>
    sources.map((name) => `${name}: `).find((name) => note.startsWith(name)) ?? '';
  return Array.from(
    Map.groupBy(notes, prefixOf),
    ([prefix, own]) => prefix + own.map((note) => note.slice(prefix.length)).join(' '),
  );
}

/** The importer's routine findings and its decisions. Its graver findings are among the run's warnings. */
function dataNotes({ data }: Run, facts: string[]): Block[] {
  if (!data) return [];
  const findings = data.findings.filter(({ severity, message }) => severity === 'note' && !facts.includes(message));
  const sentences = [...findings.map(({ message }) => message), ...decisionsByFile(data)];
  return sentences.length > 0 ? [{ type: 'sentences', title: 'How the data were read', sentences }] : [];
}

/** The window opens an asset to say what its failed tests mean; a report must say so in place. */
function assetConcerns(run: Run): Block[] {
  if (run.kind !== 'correlation') return [];
  const tables = run.result.assets.map(({ data, diagnostics }) =>
    testsTable(
      `Concerns about ${data.series}`,
      diagnostics.filter(({ verdict }) => verdict === 'concern'),
    ),
  );
  return tableBlocks(...tables);
}

/** Charts that follow one another are laid out together, so that narrow ones pair up. */
function withChartsJoined(blocks: Block[]): Block[] {
  return blocks.reduce<Block[]>((joined, block) => {
    const last = joined.at(-1);
    if (last?.type !== 'charts' || block.type !== 'charts') return [...joined, block];
    return joined.with(-1, { type: 'charts', charts: () => [...last.charts(), ...block.charts()] });
  }, []);
}

export function reportOf(run: Run, listings: Listing[]): Report {
  const outline = runOutline(run);
  const { id, name, kind, status, version, createdAt } = run;
  return {
    ...outline,
    blocks: [...withChartsJoined(outline.blocks), ...assetConcerns(run), ...dataNotes(run, outline.facts)],
    title: name,
    label: `Vollab run ${id}${status === 'converged' ? '' : `, ${status.replace('-', ' ').toUpperCase()}`}`,
    provenance: `Run ${id} (${kind}), made with Vollab ${version} on ${formatDate(`${createdAt.slice(0, 16)}Z`)}.`,
    alarm: ALARMS[status],
    listings,
  };
}
