import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CellRequest } from '@main/engine/study/summary';
import type { StudyRun } from '@shared/results/study';
import type { CellKey } from '@shared/study/plan';
import { cellWidths } from '@shared/study/rows';
import type { Context } from '../context';

/** The main thread reads for no longer than this before it lets other work in. */
const TURN_MS = 10;

/**
 * Gives `use` the saved rows of each chosen cell in turn. They are lent in one shared buffer, so that a million
 * replications take the memory of one cell, and a worker needs no copy.
 */
export async function mapCells<Value>(
  { id, result, details: { plan } }: StudyRun,
  { store, control }: Context,
  use: (cell: CellRequest, key: CellKey) => Promise<Value>,
  isChosen: (key: CellKey) => boolean = () => true,
): Promise<Value[]> {
  const { exclusions, level } = result.study;
  const widths = cellWidths(plan);
  const buffer = new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT * result.completed * Math.max(...widths));
  const values: Value[] = [];
  for (const [cell, key] of plan.cells.entries()) {
    if (!isChosen(key)) continue;
    const rows = new Float64Array(buffer, 0, result.completed * widths[cell]);
    let turnEnd = performance.now() + TURN_MS;
    for (const batch of store.replications.batches(id, cell, result.completed)) {
      rows.set(batch.rows, batch.first * widths[cell]);
      if (performance.now() < turnEnd) continue;
      await nextTurn(undefined, { signal: control.signal });
      turnEnd = performance.now() + TURN_MS;
    }
    values.push(await use({ rows, quantities: plan.fits[key.fit].quantities, exclusions, level }, key));
  }
  return values;
}
