import type { RankingRun } from '../../records';
import { lossChart, rankingDesign, rankingTable, rankingVerdict, rivalRemarksTable } from '../backtest/ranking';
import { holdingsTable } from '../forecast/risk-wording';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';

export function rankingOutline(run: RankingRun): Outline {
  const { result } = run;
  return {
    facts: [dataSentence(result.data, result.n), rankingDesign(result)],
    verdict: rankingVerdict(result),
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...tableBlocks(holdingsTable(result.holdings), rankingTable(result)),
      chartBlock(() => [lossChart(run)]),
      ...tableBlocks(rivalRemarksTable(result)),
    ],
  };
}
