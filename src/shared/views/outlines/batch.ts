import type { BatchRun } from '../../records';
import { batchFacts, batchHeadlines, batchVerdict } from '../batch/answer';
import { breachesTable, flagsTable, moversTable, watchlistTable } from '../batch/tables';
import { tableBlocks, type Outline } from './outline';

export function batchOutline({ result }: BatchRun): Outline {
  return {
    facts: [`${batchFacts(result).join('; ')}.`],
    headlines: batchHeadlines(result),
    verdict: batchVerdict(result),
    // Each is a row's own, and stands in the table of flags.
    warnings: [],
    warningsTitle: 'Warnings',
    blocks: tableBlocks(breachesTable(result), moversTable(result), watchlistTable(result), flagsTable(result)),
  };
}
