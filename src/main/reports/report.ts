import type { Run } from '@shared/records';
import type { Warning } from '@shared/results/common';
import type { RunStatus } from '@shared/results/run';
import { runOutline } from '@shared/views/outlines';
import type { Block, Headline, Outline, Verdict } from '@shared/views/outlines/outline';
import { formatDate } from '@shared/views/text/format';
import { warningName } from '@shared/views/text/warnings';
import { assetConcerns, dataNotes, leadingEquations } from './additions';

/** A command, or a file that a command needs, under a sentence that says what to do with it. */
export type Listing = { purpose: string } & ({ words: string[] } | { json: object });

/** A report of several runs has each one's answer and warnings among its blocks. */
export type ReportBlock =
  | Block
  | { type: 'answer'; headlines: Headline[]; verdict: Verdict | null }
  | { type: 'warnings'; title: string; warnings: Warning[] };

/** What every format sets out: a run's outline, and what a reader without Vollab needs besides. */
export interface Report {
  title: string;
  facts: string[];
  blocks: ReportBlock[];
  warningCount: number;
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

export const warningLabel = (warning: Warning): string => `${warningName(warning)}:`;

/** Charts that follow one another are laid out together, so that narrow ones pair up. */
export function withChartsJoined(blocks: Block[]): Block[] {
  return blocks.reduce<Block[]>((joined, block) => {
    const last = joined.at(-1);
    if (last?.type !== 'charts' || block.type !== 'charts') return [...joined, block];
    return joined.with(-1, { type: 'charts', charts: () => [...last.charts(), ...block.charts()] });
  }, []);
}

/** Without a verdict, a run that failed says so in its place. */
export function openingBlocks(
  { status }: Run,
  { headlines = [], verdict, warnings, warningsTitle }: Outline,
): ReportBlock[] {
  const alarm = ALARMS[status];
  const banner: Verdict | null = verdict ?? (alarm === null ? null : { sentence: alarm, tone: 'danger' });
  return [
    { type: 'answer', headlines, verdict: banner },
    ...(warnings.length > 0 ? [{ type: 'warnings', title: warningsTitle, warnings } as const] : []),
  ];
}

export const provenanceOf = ({ id, kind, version, createdAt }: Run): string =>
  `Run ${id} (${kind}), made with Vollab ${version} on ${formatDate(`${createdAt.slice(0, 16)}Z`)}.`;

export function reportOf(run: Run, listings: Listing[]): Report {
  const outline = runOutline(run);
  const { id, name, status } = run;
  return {
    facts: outline.facts,
    warningCount: outline.warnings.length,
    blocks: [
      ...openingBlocks(run, outline),
      ...leadingEquations(run, outline),
      ...withChartsJoined(outline.blocks),
      ...assetConcerns(run),
      ...dataNotes(run, outline.facts),
    ],
    title: name,
    label: `Vollab run ${id}${status === 'converged' ? '' : `, ${status.replace('-', ' ').toUpperCase()}`}`,
    provenance: provenanceOf(run),
    alarm: ALARMS[status],
    listings,
  };
}
