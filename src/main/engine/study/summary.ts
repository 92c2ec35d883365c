import { CRITERIA, levelsOf } from '@shared/study/measures';
import { AUDIT, choiceColumn, reasonsIn, rowWidth, testColumn } from '@shared/study/rows';
import type { Exclusions } from '@shared/study/schema';
import type { CellSummary, ChoiceStatistics, ReasonCounts, TestStatistics } from '@shared/study/statistics';
import { UsedRows, verdictsOf, type CellRows } from './exclusions';
import { histogramOf, samplingDistribution, type Portrait } from './sampling-distribution';
import { countOf, rateOf, statisticsOf } from './statistics';

export interface CellRequest extends CellRows {
  exclusions: Exclusions;
  level: number;
}

function countReasons(faults: Uint16Array | Uint32Array): ReasonCounts {
  const counts: ReasonCounts = {};
  for (const each of faults) if (each) for (const reason of reasonsIn(each)) counts[reason] = (counts[reason] ?? 0) + 1;
  return counts;
}

function testStatistics(cell: CellRequest, { places }: UsedRows): Record<string, TestStatistics> {
  const width = rowWidth(cell);
  const entries = cell.tests?.map(({ name, holds }, test) => {
    const pValues = Float64Array.from(places, (row) => cell.rows[row * width + testColumn(cell, test)]);
    const below = (level: number): number => countOf(pValues, (p) => p < level);
    const tested = below(Infinity);
    const rejectionRates = levelsOf(cell.level).map((level) => ({ level, ...rateOf(below(level), tested) }));
    return [name, { holds, tested, rejectionRates }];
  });
  return Object.fromEntries(entries ?? []);
}

/** Of all the replications, whatever the rules leave out, so that the candidates' shares add up to 1. */
function choiceStatistics(cell: CellRows, isTruth: boolean): ChoiceStatistics {
  const width = rowWidth(cell);
  const count = (criterion: number, mark: number): number =>
    countOf(cell.rows, (value, at) => value === mark && at % width === choiceColumn(cell, criterion));
  const compared = count(0, 0) + count(0, 1);
  const [aic, bic] = CRITERIA.map((_, criterion) => rateOf(count(criterion, 1), compared));
  return { isTruth, compared, aic, bic };
}

/** It depends on the rows alone, so not on how they were batched, or in what order the batches were made. */
export function summariseCell(cell: CellRequest): CellSummary {
  const { rows, quantities, exclusions, level } = cell;
  const verdicts = verdictsOf(cell, exclusions);
  const used = new UsedRows(cell, verdicts);
  const { places } = used;
  const width = rowWidth(cell);
  const [checked, missed] = [AUDIT.checked, AUDIT.missed].map((bit) =>
    verdicts.reduce((count, _, row) => count + Number((rows[row * width] & bit) > 0), 0),
  );
  return {
    used: places.length,
    excluded: countReasons(verdicts),
    flagged: countReasons(places.map((row) => rows[row * width])),
    ...(checked > 0 && { audit: { checked, missed } }),
    statistics: Object.fromEntries(
      quantities.map((quantity, q) => [quantity.name, statisticsOf(used.drawsOf(q), quantity, level)]),
    ),
    ...(cell.tests && { tests: testStatistics(cell, used) }),
    ...(cell.candidate && { chosen: choiceStatistics(cell, cell.candidate.isTruth) }),
  };
}

/** The distributions of those of the named quantities that the cell has. */
export function portrayCell(cell: CellRequest, names: string[]): Portrait[] {
  const used = new UsedRows(cell, verdictsOf(cell, cell.exclusions));
  return cell.quantities.flatMap(({ name }, q) => (names.includes(name) ? samplingDistribution(cell, used, q) : []));
}

export function cellHistograms(cell: CellRequest, names: string[]): Pick<Portrait, 'quantity' | 'histogram'>[] {
  const used = new UsedRows(cell, verdictsOf(cell, cell.exclusions));
  return cell.quantities.flatMap(({ name }, q) =>
    names.includes(name) ? { quantity: name, histogram: histogramOf(used.drawsOf(q).sorted) } : [],
  );
}
