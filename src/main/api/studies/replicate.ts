import { runInBatches } from '@main/jobs/batches';
import { VollabError } from '@shared/errors';
import type { Batch, Stretch, StudyPlan } from '@shared/study/plan';
import { cellWidths, failedRow, replicationWidth } from '@shared/study/rows';
import { timeLeft } from '@shared/study/time-left';
import { formatCount } from '@shared/views/text/format';
import type { Context } from '../context';

const ATTEMPTS = 3;
/** 4 MB */
const MOST_BATCH_NUMBERS = 500_000;

type Work = (stretch: Stretch, signal: AbortSignal) => Promise<Batch>;

function joined(batches: Batch[], widths: number[]): Batch {
  const [{ first }] = batches;
  const count = batches.reduce((total, batch) => total + batch.count, 0);
  const cells = widths.map((width, cell) => {
    const rows = new Float64Array(count * width);
    for (const batch of batches) rows.set(batch.cells[cell], (batch.first - first) * width);
    return rows;
  });
  return { first, count, cells };
}

/**
 * A batch whose worker crashes is tried again in halves, down to the replication at fault. That one is
 * counted as crashed, unless an empty batch fails too: then no replication is to blame, and the study stops.
 */
export function survivingCrashes(work: Work, widths: number[]): Work {
  return async function attempt(stretch, signal): Promise<Batch> {
    const { first, count } = stretch;
    for (let left = count === 1 ? ATTEMPTS : 1; left > 0; left--) {
      try {
        return await work(stretch, signal);
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof VollabError && error.failure.kind !== 'internal') throw error;
      }
    }
    if (count === 1) {
      await work({ first, count: 0 }, signal);
      return { first, count, cells: widths.map((width) => failedRow(width, 'crashed')) };
    }
    const half = Math.floor(count / 2);
    const earlier = await attempt({ first, count: half }, signal);
    return joined([earlier, await attempt({ first: first + half, count: count - half }, signal)], widths);
  };
}

export interface Assignment {
  plan: StudyPlan;
  /** The replications wanted, and how many of them were done before. */
  stretch: Stretch;
  done: number;
  threads: number | undefined;
}

/** Runs replications on the pool, and hands them to `keep` in order. */
export async function replicate(
  assignment: Assignment,
  keep: (batch: Batch) => unknown,
  { pool, control }: Context,
): Promise<void> {
  const { plan, stretch, done: before, threads = pool.threads } = assignment;
  const start = performance.now();
  const report = (done: number): void => {
    const counts = `${formatCount(done)} of ${formatCount(stretch.count)} replications`;
    const stage = [counts, timeLeft(performance.now() - start, done - before, stretch.count - done)]
      .filter(Boolean)
      .join(', ');
    control.onProgress({ stage, done, total: stretch.count });
  };
  report(before);
  await runInBatches({
    items: { first: stretch.first + before, count: stretch.count - before },
    lanes: Math.min(threads, pool.threads),
    largestBatch: Math.ceil(MOST_BATCH_NUMBERS / replicationWidth(plan)),
    signal: control.signal,
    work: survivingCrashes((batch, signal) => pool.run('replicate', { plan, ...batch }, { signal }), cellWidths(plan)),
    async keep(batch) {
      await keep(batch);
      report(batch.first + batch.count - stretch.first);
    },
  });
}
