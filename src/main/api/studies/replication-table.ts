import { allQuantities } from '@shared/study/focus';
import { gridNames } from '@shared/study/grid';
import { CRITERIA } from '@shared/study/measures';
import {
  AT_BOUND,
  choiceColumn,
  errorColumn,
  estimateColumn,
  reasonsIn,
  rowWidth,
  testColumn,
} from '@shared/study/rows';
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

/** A row for each replication of each cell, with each estimate, standard error and p-value. `fit` is the user's text. */
export async function replicationTable(id: number, context: Context): Promise<ReplicationTable> {
  const { store, pool, control } = context;
  const run = runOfKind(id, ['study'], context);
  const { plan } = run.details;
  const names = allQuantities(plan).map(({ name }) => name);
  const testNames = [...new Set(plan.fits.flatMap(({ tests = [] }) => tests.map(({ name }) => name)))];
  const criteria = plan.fits.some(({ candidate }) => candidate) ? CRITERIA : [];
  const verdicts = await mapCells(run, context, (cells) => pool.run('judgeCells', cells, control));

  function* cellRows(cell: number): Generator<ReplicationValue[]> {
    const { sampleSize, generator, fit, point = {} } = plan.cells[cell];
    const layout = plan.fits[fit];
    const { label, quantities, tests = [], candidate } = layout;
    const placeIn = (list: { name: string }[], name: string): number => list.findIndex((each) => each.name === name);
    // −1 for what this fit lacks.
    const columns = [
      ...names
        .map((name) => placeIn(quantities, name))
        .flatMap((q) => (q < 0 ? [-1, -1] : [estimateColumn(q), errorColumn(q)])),
      ...testNames.map((name) => placeIn(tests, name)).map((test) => (test < 0 ? -1 : testColumn(layout, test))),
      ...criteria.map((_, criterion) => (candidate ? choiceColumn(layout, criterion) : -1)),
    ];
    const width = rowWidth(layout);
    for (const { first, count, rows } of store.replications.batches(id, cell, run.result.completed)) {
      for (let at = 0; at < count; at++) {
        const row = rows.subarray(at * width, (at + 1) * width);
        const bound = quantities.filter((_, q) => row[errorColumn(q)] === AT_BOUND).map(({ name }) => name);
        const texts = [reasonsIn(verdicts[cell].value[first + at]), reasonsIn(row[0]), bound].map(
          (list) => list.join(' ') || null,
        );
        const numbers = [...Object.values(point), ...columns.map((column) => row[column])];
        yield [first + at + 1, sampleSize, generator, label, ...texts, ...numbers.map(numberOrNull)];
      }
    }
  }

  return {
    columns: [
      ...KEY_COLUMNS,
      ...gridNames(plan.study).map((name) => `${name}.true`),
      ...names.flatMap((name) => [name, `${name}.se`]),
      ...testNames.map((name) => `${name}.p`),
      ...criteria.map((name) => `${name}.chosen`),
    ],
    rowCount: plan.cells.length * run.result.completed,
    *rows() {
      for (const cell of plan.cells.keys()) yield* cellRows(cell);
    },
  };
}
