import type { Quantity } from '@shared/study/plan';
import { errorColumn, estimateColumn, FAULT, rowWidth } from '@shared/study/rows';
import type { Exclusions } from '@shared/study/schema';
import { normalQuantile } from '../numerics/special';
import { buffers } from '../numerics/vectors';
import { quantileOf, type Draws } from './statistics';

/** The rows of one cell, in the order of the replications. */
export interface CellRows {
  rows: Float64Array;
  quantities: Quantity[];
}

/** For each row, the fault for which it is left out; 0 if it is used. */
export type Verdicts = Uint16Array;

/** The rows that are used, a quantity at a time. Each quantity overwrites the last, as a cell may have a million rows. */
export class UsedRows {
  readonly places: Uint32Array;
  private readonly draws: Draws;

  constructor(
    private readonly cell: CellRows,
    readonly verdicts: Verdicts,
  ) {
    this.places = new Uint32Array(verdicts.reduce((count, verdict) => count + Number(verdict === 0), 0));
    for (let row = 0, at = 0; row < verdicts.length; row++) if (verdicts[row] === 0) this.places[at++] = row;
    const [estimates, errors, sorted] = buffers(3, this.places.length);
    this.draws = { estimates, errors, sorted };
  }

  drawsOf(quantity: number): Draws {
    const { places, cell, draws } = this;
    const width = rowWidth(cell.quantities);
    for (let i = 0; i < places.length; i++) {
      draws.estimates[i] = cell.rows[places[i] * width + estimateColumn(quantity)];
      draws.errors[i] = cell.rows[places[i] * width + errorColumn(quantity)];
    }
    draws.sorted.set(draws.estimates);
    draws.sorted.sort();
    return draws;
  }
}

/**
 * The robust SD is the median absolute deviation, scaled to a normal's SD. Second moments count only when named: a
 * likelihood fit pins them so near to 1 that any departure would be an outlier.
 */
function markOutliers(cell: CellRows, verdicts: Verdicts, { beyond, of }: NonNullable<Exclusions['outliers']>): void {
  const used = new UsedRows(cell, verdicts);
  cell.quantities.forEach(({ name, kind }, quantity) => {
    if (of === undefined ? kind === 'moment' : name !== of) return;
    const { estimates, sorted } = used.drawsOf(quantity);
    const centre = quantileOf(sorted, 0.5);
    sorted.forEach((estimate, i) => (sorted[i] = Math.abs(estimate - centre)));
    const limit = (beyond * quantileOf(sorted.sort(), 0.5)) / normalQuantile(0.75);
    // Where most estimates sit on one value, such as a bound, there is no spread to judge by.
    if (!(limit > 0)) return;
    used.places.forEach((row, i) => {
      if (Math.abs(estimates[i] - centre) > limit) verdicts[row] = FAULT.outlier;
    });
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
