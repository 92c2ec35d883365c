import type { SelectionRun } from '../../records';
import { candidateCharts, candidatesTable, selectionVerdict } from '../fit/selection-table';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';

export function selectionOutline({ result }: SelectionRun): Outline {
  const [best] = result.candidates;
  return {
    facts: [dataSentence(result.data, result.n)],
    verdict: selectionVerdict(result),
    warnings: best.warnings,
    warningsTitle: `Warnings on ${best.title}`,
    blocks: [chartBlock(() => candidateCharts(result)), ...tableBlocks(candidatesTable(result))],
  };
}
