import { Refusal } from '@shared/errors';
import type { Run } from '@shared/records';
import type { Batch, Stretch } from '@shared/study/plan';
import { summed } from './checksums';
import type { Connection } from './connection';
import type { Findings, NewRun, Runs } from './runs';

/** The replications of studies. A study's are saved in order, so they are always its first so many. */
export class Replications {
  constructor(
    private readonly connection: Connection,
    private readonly runs: Runs,
  ) {}

  /** Saves the next batch and the run's new state, both or neither. A batch that is lost can be made again. */
  append(run: number, batch: Batch, state: Findings): void {
    this.connection.hastyTransaction(() => {
      this.runs.advance(run, state);
      const sql =
        'SELECT first + count AS saved FROM replications WHERE run = ? AND cell = 0 ORDER BY first DESC LIMIT 1';
      if ((this.connection.one<{ saved: number }>(sql, run)?.saved ?? 0) !== batch.first) {
        throw new Refusal(
          `Study ${run} is being run in another window or command, which carries on. Wait for that one.`,
        );
      }
      this.insert(run, batch);
    });
  }

  /** Saves a run with all the replications that it has, or nothing. */
  addWithRun(run: NewRun, batches: Batch[]): Run {
    return this.connection.transaction(() => {
      const added = this.runs.add(run);
      for (const batch of batches) this.insert(added.id, batch);
      return added;
    });
  }

  private insert(run: number, { first, count, cells }: Batch): void {
    cells.forEach(({ buffer, byteOffset, byteLength }, cell) => {
      const numbers = new Uint8Array(buffer, byteOffset, byteLength);
      const sql = 'INSERT INTO replications (run, cell, first, count, numbers, numbers_sum) VALUES (?, ?, ?, ?, ?, ?)';
      this.connection.run(sql, run, cell, first, count, ...summed(numbers));
    });
  }

  /** A cell's rows for the batch that starts at `first`. */
  read(run: number, cell: number, first: number): Stretch & { rows: Float64Array } {
    const sql = 'SELECT count, numbers, numbers_sum FROM replications WHERE run = ? AND cell = ? AND first = ?';
    const found = this.connection.one<{ count: number; numbers: Uint8Array }>(sql, run, cell, first);
    if (!found)
      throw new Refusal(`The replications of run ${run} are gone; it may have been deleted. Run the study again.`);
    const { buffer, byteLength } = found.numbers;
    // A blob that shares its buffer needn't start on a multiple of 8 bytes, and is copied.
    const own = buffer.byteLength === byteLength ? buffer : new Uint8Array(found.numbers).buffer;
    return { first, count: found.count, rows: new Float64Array(own) };
  }

  /** A cell's first `count` replications, a batch at a time. */
  *batches(run: number, cell: number, count: number): Generator<Stretch & { rows: Float64Array }> {
    for (let first = 0; first < count;) {
      const batch = this.read(run, cell, first);
      yield batch;
      first += batch.count;
    }
  }
}
