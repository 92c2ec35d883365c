import type { Quantity } from '@shared/study/plan';
import { errorColumn, estimateColumn, FAULT, rowWidth } from '@shared/study/rows';
import type { Exclusions } from '@shared/study/schema';
import { normalQuantile } from '../numerics/special';
import { median } from '../numerics/vectors';
import type { Draws } from './statistics';

/** The rows of one cell, in the order of the replications. */
export interface CellRows {
  rows: Float64Array;
  quantities: Quantity[];
}

/** For each row, the fault for which it is left out; 0 if it is used. */
export type Verdicts = Uint16Array;

/** The places of the rows that are used. */
export function usedRows(verdicts: Verdicts): Uint32Array {
  const places = new Uint32Array(verdicts.length);
  let count = 0;
  for (let row = 0; row < verdicts.length; row++) if (verdicts[row] === 0) places[count++] = row;
  return places.subarray(0, count);
}

function columnOf({ rows, quantities }: CellRows, places: Uint32Array, column: number): Float64Array {
  const width = rowWidth(quantities);
  const values = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) values[i] = rows[places[i] * width + column];
  return values;
}

export function drawsOf(cell: CellRows, places: Uint32Array, quantity: number): Draws {
  return {
    estimates: columnOf(cell, places, estimateColumn(quantity)),
    errors: columnOf(cell, places, errorColumn(quantity)),
  };
}

/**
 * The robust SD is the median absolute deviation, scaled to a normal's SD. Second moments count only when named: a
 * likelihood fit pins them so near to 1 that any departure would be an outlier.
 */
function markOutliers(cell: CellRows, verdicts: Verdicts, { beyond, of }: NonNullable<Exclusions['outliers']>): void {
  const places = usedRows(verdicts);
  cell.quantities.forEach(({ name, kind }, quantity) => {
    if (of === undefined ? kind === 'moment' : name !== of) return;
    const estimates = columnOf(cell, places, estimateColumn(quantity));
    const centre = median(estimates);
    const distances = estimates.map((estimate) => Math.abs(estimate - centre));
    const limit = (beyond * median(distances)) / normalQuantile(0.75);
    // Where most estimates sit on one value, such as a bound, there is no spread to judge by.
    if (!(limit > 0)) return;
    for (let i = 0; i < places.length; i++) if (distances[i] > limit) verdicts[places[i]] = FAULT.outlier;
  });
}

export function verdictsOf(cell: CellRows, rules: Exclusions): Verdicts {
  const width = rowWidth(cell.quantities);
  const tolerated =
    (rules.explosive ? 0 : FAULT.explosive) |
    (rules.nonInvertible ? 0 : FAULT['non-invertible']) |
    (rules.atBound ? 0 : FAULT['at-bound']);
  const verdicts = new Uint16Array(cell.rows.length / width).map((_, row) => {
    const faults = cell.rows[row * width] & ~tolerated;
    // The lowest bit is the gravest fault.
    return faults & -faults;
  });
  if (rules.outliers) markOutliers(cell, verdicts, rules.outliers);
  return verdicts;
}
