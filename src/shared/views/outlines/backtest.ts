import type { BacktestRun } from '../../records';
import { violationChart, violationCountChart } from '../backtest-charts';
import * as tables from '../backtest-tables';
import { chartBlock, tableBlocks, type Outline } from '../outline';
import { holdingsTable } from '../risk-wording';
import { dataSentence } from './data-sentence';
import { equationBlocks } from './recipe';

export function backtestOutline(run: BacktestRun): Outline {
  const { result } = run;
  return {
    facts: [
      dataSentence(result.data, result.n),
      tables.backtestDesign(result),
      tables.backtestVerdict(result).sentence,
    ],
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...tableBlocks(holdingsTable(result.holdings), tables.backtestSummaryTable(result)),
      chartBlock(() => [violationChart(run)]),
      ...tableBlocks(tables.backtestTestsTable(result), tables.trafficLightTable(result)),
      chartBlock(() => [violationCountChart(run)]),
      ...tableBlocks(tables.violationsByYearTable(run), tables.failedRefitsTable(result)),
      ...equationBlocks(result.recipe),
      ...tableBlocks(tables.refitEstimatesTable(result)),
    ],
  };
}
