import { modelEquations } from '../../models/describe';
import type { FitRun } from '../../records';
import { fitHeadlines, fitVerdict, fitWarnings } from '../fit/answer';
import { spectrumCharts } from '../fit/spectrum-chart';
import { conditionsTable, estimatesTable, fitSummaryTable, priorEffectTables, rootsTable } from '../fit/tables';
import { testsTable } from '../fit/test-table';
import { volatilityChart } from '../fit/volatility-chart';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';
import * as charts from '../fit/diagnostic-charts';

export function fitOutline(run: FitRun): Outline {
  const { result } = run;
  return {
    facts: [dataSentence(result.data, result.n)],
    headlines: fitHeadlines(run),
    verdict: fitVerdict(result),
    warnings: fitWarnings(result),
    warningsTitle: 'Warnings',
    blocks: [
      { type: 'equations', title: 'Model', lines: modelEquations(result.model) },
      ...tableBlocks(estimatesTable(result), ...priorEffectTables(result)),
      chartBlock(() => [volatilityChart(run)]),
      ...(run.details.spectrum ? [chartBlock(() => spectrumCharts(run))] : []),
      ...tableBlocks(fitSummaryTable(result), conditionsTable(result), rootsTable(result)),
      ...tableBlocks(testsTable('Diagnostics', result.diagnostics)),
      chartBlock(() => [charts.residualChart(run)]),
      chartBlock(() => charts.residualCorrelograms(run)),
      chartBlock(() => [charts.quantileChart(run), charts.histogramChart(run), charts.newsImpactChart(run)]),
    ],
  };
}
