import { modelEquations } from '../../models/describe';
import type { CorrelationRun } from '../../records';
import { assetVolatilityChart, correlationEquations } from '../correlation-charts';
import { assetEstimatesTable, assetHealthTable, correlationTables, dccTables } from '../correlation-tables';
import { chartBlock, tableBlocks, type Outline } from '../outline';
import { testsTable } from '../test-table';
import { dataSentence } from './data-sentence';

export function correlationOutline(run: CorrelationRun): Outline {
  const { result } = run;
  const joins = result.data.findings.filter(({ code, severity }) => severity === 'note' && code === 'joined');
  return {
    facts: [dataSentence(result.data, result.n), ...joins.map(({ message }) => message)],
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      { type: 'equations', title: 'Model of each asset', lines: modelEquations(result.assets[0].model) },
      { type: 'equations', title: 'Model of the correlation', lines: correlationEquations(result.correlationModel) },
      ...tableBlocks(
        ...correlationTables(result),
        ...dccTables(result),
        testsTable('Is the correlation constant?', result.diagnostics),
      ),
      chartBlock(() => [assetVolatilityChart(run)]),
      ...tableBlocks(assetEstimatesTable(result), assetHealthTable(result)),
    ],
  };
}
