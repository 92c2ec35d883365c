import { AUDIT, errorColumn, estimateColumn, FAULT, rowWidth, type RowLayout } from '@shared/study/rows';
import type { Exclusions } from '@shared/study/schema';
import { normalQuantile } from '../numerics/special';
import { buffers } from '../numerics/vectors';
import { quantileOf, type Draws } from './statistics';

/** The rows of one cell, in the order of the replications. */
export interface CellRows extends RowLayout {
  rows: Float64Array;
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
    const width = rowWidth(cell);
    for (let i = 0; i < places.length; i++) {
      draws.estimates[i] = cell.rows[places[i] * width + estimateColumn(quantity)];
      draws.errors[i] = cell.rows[places[i] * width + errorColumn(quantity)];
    }
    draws.sorted.set(draws.estimates);
    draws.sorted.sort();
    return draws;
  }
}

/** A heap holds this share of the estimates, and at least three, which agree to within this share of the spread. */
const HEAP = { share: 0.1, width: 1e-4 };
/** Fewer estimates than this beside the heaps give no spread to judge by. */
const LEAST_SPREAD = 5;

/** Estimates on a bound, or stalled a hair from it, are all but equal, and would shrink the spread to nothing. */
function withoutHeaps(sorted: Float64Array): Float64Array {
  const size = Math.max(3, Math.ceil(HEAP.share * sorted.length));
  const spread = quantileOf(sorted, 0.9) - quantileOf(sorted, 0.1);
  const rounding = 1e-9 * Math.abs(quantileOf(sorted, 0.5));
  let heapEnd = 0;
  return sorted.filter((estimate, place) => {
    if (sorted[place + size - 1] - estimate <= HEAP.width * spread + rounding) heapEnd = place + size;
    return place >= heapEnd;
  });
}

/**
 * The robust SD is the median absolute deviation of the estimates that aren't heaped, scaled to a normal's SD. Other quantities than
 * parameters and correlations count only when named: a likelihood fit pins second moments so near to 1 that any departure would be an outlier.
 */
function markOutliers(cell: CellRows, verdicts: Verdicts, { beyond, of }: NonNullable<Exclusions['outliers']>): void {
  const used = new UsedRows(cell, verdicts);
  cell.quantities.forEach(({ name, kind }, quantity) => {
    if (of === undefined ? !['parameter', 'correlation', 'dcc'].includes(kind) : name !== of) return;
    const { estimates, sorted } = used.drawsOf(quantity);
    const centre = quantileOf(sorted, 0.5);
    const deviations = withoutHeaps(sorted).map((estimate) => Math.abs(estimate - centre));
    if (!Number.isFinite(centre) || deviations.length < Math.min(LEAST_SPREAD, sorted.length)) return;
    const limit = (beyond * quantileOf(deviations.sort(), 0.5)) / normalQuantile(0.75);
    used.places.forEach((row, i) => {
      if (Math.abs(estimates[i] - centre) > limit) verdicts[row] = FAULT.outlier;
    });
  });
}

export function verdictsOf(cell: CellRows, rules: Exclusions): Verdicts {
  const width = rowWidth(cell);
  const tolerated =
    AUDIT.checked |
    AUDIT.missed |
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
