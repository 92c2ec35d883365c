import type { Run } from '@shared/records';
import type { Warning } from '@shared/results/common';
import type { RunStatus } from '@shared/results/run';
import { runOutline } from '@shared/views/outlines';
import type { Block, Outline, Verdict } from '@shared/views/outlines/outline';
import { formatDate } from '@shared/views/text/format';
import { assetConcerns, dataNotes, leadingEquations } from './additions';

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

/** What stands out under the title: the verdict, or without one the alarm. */
export function bannerOf({ verdict, alarm }: Report): Verdict | null {
  return verdict ?? (alarm === null ? null : { sentence: alarm, tone: 'danger' });
}

export const REPEAT_TITLE = 'To repeat this run';

const ALARMS: Record<RunStatus, string | null> = {
  converged: null,
  'not-converged': 'This run did not converge. Its figures must not be used.',
  unfinished: 'This run is unfinished. Its figures rest on only part of the work that was asked for.',
};

/** `at-bound` becomes "At bound:". */
export function warningName({ code }: Warning): string {
  const words = code.replace(/(?<!^non|^look)-/g, ' ').replace(/\barch\b/, 'ARCH');
  return `${words[0].toUpperCase()}${words.slice(1)}:`;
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
    blocks: [
      ...leadingEquations(run, outline),
      ...withChartsJoined(outline.blocks),
      ...assetConcerns(run),
      ...dataNotes(run, outline.facts),
    ],
    title: name,
    label: `Vollab run ${id}${status === 'converged' ? '' : `, ${status.replace('-', ' ').toUpperCase()}`}`,
    provenance: `Run ${id} (${kind}), made with Vollab ${version} on ${formatDate(`${createdAt.slice(0, 16)}Z`)}.`,
    alarm: ALARMS[status],
    listings,
  };
}
