import { correlationTitle, dccParameterNames } from '../../correlation/spec';
import type { ForecastRun } from '../../records';
import { fitsOf, type ForecastResult } from '../../results/forecast';
import { assetEstimatesTable, assetHealthTable } from '../correlation/tables';
import { estimatesTable, formatEstimate } from '../fit/tables';
import { testsTable } from '../fit/test-table';
import { forecastAnswer } from '../forecast/answer';
import { blendTables, rangeSentence } from '../forecast/blend-tables';
import { returnFanChart, termStructureChart, volatilityFanChart } from '../forecast/charts';
import { contributionTables, replayTable } from '../forecast/money-tables';
import { countedPeriods, formatOrigin, holdingsRemark, holdingsTable, inShownUnits } from '../forecast/risk-wording';
import {
  aftermathTables,
  covarianceTables,
  momentsTable,
  moneyRiskTables,
  nextPeriodTable,
  riskTable,
} from '../forecast/tables';
import type { TableDescription } from '../tables/table';
import { counted, formatSpan } from '../text/format';
import { dataSentence } from './data-sentence';
import { chartBlock, tableBlocks, type Outline } from './outline';
import { equationBlocks } from './recipe';

/** How far the forecast looks, and where its estimates come from. */
export function forecastBasis({ basis, fitted, horizon, data, n, holdings }: ForecastResult): string {
  const reach = `A forecast of the ${countedPeriods(horizon, data).replace(/^1 /, '')} after ${formatOrigin(data, n)}`;
  const { blends } = fitsOf(fitted);
  const ranges = blends.length > 0 ? ` ${rangeSentence(blends)}` : '';
  const remarks = holdingsRemark(holdings) + ranges;
  if (!basis) return `${reach}.${remarks}`;
  const [fit] = fitted.assets;
  const sample = [counted(fit.n, 'return'), formatSpan(fit.data.from, fit.data.to)].filter(Boolean).join(', ');
  const source = basis.refitted
    ? `the model of run ${basis.id}, refitted`
    : `the estimates of run ${basis.id} (${sample})`;
  return `${reach}, with ${source}.${basis.newReturns ? ` The data have ${counted(basis.newReturns, 'return')} newer than that run's.` : ''}${remarks}`;
}

export function forecastEstimatesTables(result: ForecastResult): TableDescription[] {
  const { models, blends } = fitsOf(result.fitted);
  const { dependence } = result.fitted;
  const [first, ...rest] =
    blends.length > 0
      ? blendTables(result, blends)
      : [dependence ? assetEstimatesTable({ assets: models }) : estimatesTable(models[0])];
  const { correlation, ...options } = result.recipe;
  const spec = correlation && { correlation, ...options };
  const values =
    spec && dependence
      ? dccParameterNames(spec).map((name) => `${name} = ${formatEstimate(dependence[name] ?? 0)}`)
      : [];
  const dynamics = spec && values.length > 0 ? [`${correlationTitle(spec)} has ${values.join(', ')}.`] : [];
  return [{ ...first, notes: [...first.notes, ...dynamics] }, ...rest];
}

/** What positions in money add, which comes before the figures in returns. */
export function moneyTables(result: ForecastResult): TableDescription[] {
  return [...moneyRiskTables(result), ...contributionTables(result), replayTable(result)].filter(
    ({ rows }) => rows.length > 0,
  );
}

export function forecastOutline(stored: ForecastRun): Outline {
  const run = inShownUnits(stored);
  const { result } = run;
  const { models } = fitsOf(result.fitted);
  const checks =
    models.length > 1
      ? assetHealthTable({ assets: models, data: result.data })
      : testsTable('Diagnostics of the fit', models[0]?.diagnostics ?? []);
  return {
    facts: [dataSentence(result.data, result.n), forecastBasis(result)],
    ...forecastAnswer(result),
    warnings: result.warnings,
    warningsTitle: 'Warnings',
    blocks: [
      ...tableBlocks(
        ...moneyTables(result),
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
      ...tableBlocks(...forecastEstimatesTables(result), checks),
    ],
  };
}
