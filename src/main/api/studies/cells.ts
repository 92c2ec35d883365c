import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CellRequest } from '@main/engine/study/summary';
import type { StudyRun } from '@shared/results/study';
import { fitOf } from '@shared/study/grid';
import type { CellKey } from '@shared/study/plan';
import { cellWidths, replicationWidth } from '@shared/study/rows';
import type { Context } from '../context';

type KeyedCell = CellRequest & { key: CellKey };

/** The main thread reads for no longer than this before it lets other work in. */
const TURN_MS = 10;
/** Small cells go to a worker together, as each task of a running study's view must wait for a batch to end. */
const GROUP_NUMBERS = 2_000_000;

/**
 * Gives `use` the saved rows of the chosen cells, a group at a time. They are lent in one shared buffer, so that a
 * million replications take the memory of one cell, and a worker needs no copy.
 */
export async function mapCells<Value>(
  { id, result: { study, completed }, details: { plan } }: StudyRun,
  { store, control }: Context,
  use: (cells: KeyedCell[]) => Promise<Value[]>,
  isChosen: (key: CellKey) => boolean = () => true,
): Promise<{ key: CellKey; value: Value }[]> {
  const widths = cellWidths(plan);
  const capacity = Math.max(
    completed * Math.max(...widths),
    Math.min(GROUP_NUMBERS, completed * replicationWidth(plan)),
  );
  const buffer = new Float64Array(new SharedArrayBuffer(capacity * Float64Array.BYTES_PER_ELEMENT));
  const values: Value[] = [];
  const group: KeyedCell[] = [];
  let [taken, turnEnd] = [0, 0];
  for (const [cell, key] of plan.cells.entries()) {
    if (!isChosen(key)) continue;
    if (taken + completed * widths[cell] > capacity) {
      values.push(...(await use(group.splice(0))));
      taken = 0;
    }
    const rows = buffer.subarray(taken, (taken += completed * widths[cell]));
    for (const batch of store.replications.batches(id, cell, completed)) {
      rows.set(batch.rows, batch.first * widths[cell]);
      if (performance.now() < turnEnd) continue;
      await nextTurn(undefined, { signal: control.signal });
      turnEnd = performance.now() + TURN_MS;
    }
    group.push({ key, rows, ...fitOf(plan, key), exclusions: study.exclusions, level: study.level });
  }
  values.push(...(await use(group)));
  return plan.cells.filter(isChosen).map((key, at) => ({ key, value: values[at] }));
}
