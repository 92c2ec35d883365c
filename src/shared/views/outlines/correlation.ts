import type { CorrelationRun } from '../../records';
import { specOfResult } from '../../results/correlation';
import { correlationAnswer } from '../correlation/answer';
import { assetVolatilityChart, throughTimeChart } from '../correlation/charts';
import { assetEstimatesTable, assetHealthTable, correlationTables, dccTables } from '../correlation/tables';
import { testsTable } from '../fit/test-table';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';
import { equationBlocks } from './recipe';

export function correlationOutline(run: CorrelationRun): Outline {
  const { result } = run;
  const joins = result.data.findings.filter(({ code, severity }) => severity === 'note' && code === 'joined');
  return {
    facts: [dataSentence(result.data, result.n), ...joins.map(({ message }) => message)],
    ...correlationAnswer(result),
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...equationBlocks({ model: result.assets[0].model, ...specOfResult(result) }),
      ...tableBlocks(...correlationTables(result)),
      chartBlock(() => [throughTimeChart(run)]),
      ...tableBlocks(...dccTables(result), testsTable('Is the correlation constant?', result.diagnostics)),
      chartBlock(() => [assetVolatilityChart(run)]),
      ...tableBlocks(assetEstimatesTable(result), assetHealthTable(result)),
    ],
  };
}
