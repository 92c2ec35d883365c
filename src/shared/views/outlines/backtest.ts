import type { BacktestRun } from '../../records';
import { estimateCharts, violationChart, violationCountChart } from '../backtest/charts';
import { backtestDesign } from '../backtest/design';
import { backtestHeadlines } from '../backtest/headlines';
import { backtestVerdict } from '../backtest/verdict';
import { holdingsTable, inShownUnits } from '../forecast/risk-wording';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';
import { equationBlocks } from './recipe';
import * as tables from '../backtest/tables';

export function backtestOutline(stored: BacktestRun): Outline {
  const run = inShownUnits(stored);
  const { result } = run;
  return {
    facts: [dataSentence(result.data, result.n), backtestDesign(result)],
    headlines: backtestHeadlines(result),
    verdict: backtestVerdict(result),
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...tableBlocks(holdingsTable(result.holdings), tables.levelsTable(result), tables.backtestSummaryTable(result)),
      chartBlock(() => [violationChart(run)]),
      ...tableBlocks(tables.backtestTestsTable(result), tables.trafficLightTable(result)),
      chartBlock(() => [violationCountChart(run)]),
      ...tableBlocks(tables.violationsByYearTable(run), tables.failedRefitsTable(result)),
      ...(result.recipe ? equationBlocks(result.recipe) : []),
      ...tableBlocks(tables.refitEstimatesTable(result)),
      chartBlock(() => estimateCharts(run)),
    ],
  };
}
