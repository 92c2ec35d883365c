import type { ForecastRun } from '../../records';
import type { ForecastResult } from '../../results/forecast';
import { assetEstimatesTable, assetHealthTable } from '../correlation-tables';
import { estimatesTable, formatEstimate } from '../fit-tables';
import { returnFanChart, termStructureChart, volatilityFanChart } from '../forecast-charts';
import { aftermathTables, covarianceTables, momentsTable, nextPeriodTable, riskTable } from '../forecast-tables';
import { counted, formatSpan } from '../format';
import { chartBlock, tableBlocks, type Outline } from '../outline';
import { countedPeriods, formatOrigin, holdingsTable } from '../risk-wording';
import type { TableDescription } from '../table';
import { testsTable } from '../test-table';
import { dataSentence } from './data-sentence';
import { equationBlocks } from './recipe';

/** How far the forecast looks, and where its estimates come from. */
export function forecastBasis({ basis, fitted, horizon, data, n }: ForecastResult): string {
  const reach = `A forecast of the ${countedPeriods(horizon, data).replace(/^1 /, '')} after ${formatOrigin(data, n)}`;
  if (!basis) return `${reach}.`;
  const [fit] = fitted.assets;
  const sample = [counted(fit.n, 'return'), formatSpan(fit.data.from, fit.data.to)].filter(Boolean).join(', ');
  const source = basis.refitted
    ? `the model of run ${basis.id}, refitted`
    : `the estimates of run ${basis.id} (${sample})`;
  return `${reach}, with ${source}.${basis.newReturns ? ` The data have ${counted(basis.newReturns, 'return')} newer than that run's.` : ''}`;
}

export function forecastEstimatesTable({ fitted: { assets, dependence }, recipe }: ForecastResult): TableDescription {
  if (!dependence) return estimatesTable(assets[0]);
  const table = assetEstimatesTable({ assets });
  const dynamics = `DCC has a = ${formatEstimate(dependence.a)} and b = ${formatEstimate(dependence.b)}.`;
  return recipe.correlation === 'dcc' ? { ...table, notes: [...table.notes, dynamics] } : table;
}

export function forecastOutline(run: ForecastRun): Outline {
  const { result } = run;
  const { assets } = result.fitted;
  const checks =
    assets.length > 1
      ? assetHealthTable({ assets, data: result.data })
      : testsTable('Diagnostics of the fit', assets[0].diagnostics);
  return {
    facts: [dataSentence(result.data, result.n), forecastBasis(result)],
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...tableBlocks(
        holdingsTable(result.holdings),
        nextPeriodTable(result),
        riskTable(result),
        ...aftermathTables(run),
      ),
      chartBlock(() => [volatilityFanChart(run)]),
      ...tableBlocks(momentsTable(result)),
      chartBlock(() => [termStructureChart(result), returnFanChart(result)]),
      ...tableBlocks(...covarianceTables(result)),
      ...equationBlocks(result.recipe),
      ...tableBlocks(forecastEstimatesTable(result), checks),
    ],
  };
}
