import type { SelectionRun } from '../../records';
import { candidatesTable } from '../fit/selection-table';
import { dataSentence } from './data-sentence';
import { tableBlocks, type Outline } from './outline';

export function selectionOutline({ result }: SelectionRun): Outline {
  const [best] = result.candidates;
  return {
    facts: [dataSentence(result.data, result.n)],
    warnings: best.warnings,
    warningsTitle: `Warnings on ${best.title}`,
    blocks: tableBlocks(candidatesTable(result)),
  };
}
