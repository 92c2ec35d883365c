import { allQuantities } from '@shared/study/focus';
import { AT_BOUND, errorColumn, estimateColumn, reasonsIn, rowWidth } from '@shared/study/rows';
import type { Context } from '../context';
import { runOfKind } from '../runs';
import { mapCells } from './cells';

export type ReplicationValue = string | number | null;

export interface ReplicationTable {
  columns: string[];
  rowCount: number;
  /** Reads the store as it goes, so a large study needn't be held in memory. */
  rows(): Generator<ReplicationValue[]>;
}

const KEY_COLUMNS = ['replication', 'sampleSize', 'generator', 'fit', 'excluded', 'faults', 'atBound'];

const numberOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** A row for each replication of each cell, with each quantity's estimate and standard error. `fit` is the user's text. */
export async function replicationTable(id: number, context: Context): Promise<ReplicationTable> {
  const { store, pool, control } = context;
  const run = runOfKind(id, ['study'], context);
  const { plan } = run.details;
  const names = allQuantities(plan).map(({ name }) => name);
  const verdicts = await mapCells(run, context, (cells) => pool.run('judgeCells', cells, control));

  function* cellRows(cell: number): Generator<ReplicationValue[]> {
    const { sampleSize, generator, fit } = plan.cells[cell];
    const { label, quantities } = plan.fits[fit];
    const places = names.map((name) => quantities.findIndex((quantity) => quantity.name === name));
    const width = rowWidth(quantities);
    for (const { first, count, rows } of store.replications.batches(id, cell, run.result.completed)) {
      for (let at = 0; at < count; at++) {
        const row = rows.subarray(at * width, (at + 1) * width);
        const bound = quantities.filter((_, q) => row[errorColumn(q)] === AT_BOUND).map(({ name }) => name);
        const texts = [reasonsIn(verdicts[cell].value[first + at]), reasonsIn(row[0]), bound].map(
          (list) => list.join(' ') || null,
        );
        const numbers = places.flatMap((q) => (q < 0 ? [NaN, NaN] : [row[estimateColumn(q)], row[errorColumn(q)]]));
        yield [first + at + 1, sampleSize, generator, label, ...texts, ...numbers.map(numberOrNull)];
      }
    }
  }

  return {
    columns: [...KEY_COLUMNS, ...names.flatMap((name) => [name, `${name}.se`])],
    rowCount: plan.cells.length * run.result.completed,
    *rows() {
      for (const cell of plan.cells.keys()) yield* cellRows(cell);
    },
  };
}
