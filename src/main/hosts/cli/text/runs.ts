import { modelEquations } from '@shared/models/describe';
import type { FitRun, Run, SelectionRun } from '@shared/records';
import type { DataDescription, Warning } from '@shared/results/common';
import { equationText } from '@shared/views/equation';
import { conditionsTable, estimatesTable, fitSummaryTable, rootsTable } from '@shared/views/fit-tables';
import { counted, formatSpan } from '@shared/views/format';
import { candidatesTable } from '@shared/views/selection-table';
import { testsTable } from '@shared/views/test-table';
import type { Page } from './page';

export const warningText = ({ code, message }: Warning): string => `[${code}] ${message}`;

export function writeWarnings(page: Page, warnings: Warning[], title = 'Warnings'): void {
  if (warnings.length > 0) page.section(title, warnings.map(warningText), 'concern');
}

export function dataSentence(data: Pick<DataDescription, 'series' | 'sources' | 'from' | 'to'>, n: number): string {
  const parts = [counted(n, 'return'), formatSpan(data.from, data.to)].filter(Boolean);
  return `${data.series} in ${data.sources.join(', ')}: ${parts.join(', ')}.`;
}

/** Those of a fit, or of a selection's best candidate. */
export function runWarnings(run: Run): Warning[] {
  return run.kind === 'fit' ? run.result.warnings : run.result.candidates[0].warnings;
}

function writeFit(page: Page, { result }: FitRun): void {
  page
    .section('Model', modelEquations(result.model).map(equationText))
    .table(estimatesTable(result))
    .table(fitSummaryTable(result))
    .table(conditionsTable(result))
    .table(rootsTable(result))
    .table(testsTable('Diagnostics', result.diagnostics));
  // Last, where they stay in sight in a terminal.
  writeWarnings(page, result.warnings);
}

function writeSelection(page: Page, run: SelectionRun): void {
  page.table(candidatesTable(run.result));
  writeWarnings(page, runWarnings(run), `Warnings on ${run.result.candidates[0].title}`);
}

export function writeRun(page: Page, run: Run): void {
  const status = run.status === 'converged' ? '' : ' (NOT CONVERGED)';
  page.section(`Run ${run.id}: ${run.name}${status}`, [dataSentence(run.result.data, run.result.n)]);
  if (run.kind === 'fit') writeFit(page, run);
  else writeSelection(page, run);
}

/** A row for each observation of a fit, at full precision. */
export function detailsCsv({ data, result, details }: FitRun): string {
  const [{ dates, returns }] = data.series;
  const first = returns.length - result.n;
  const rows = details.volatility.map((volatility, t) =>
    [dates?.[first + t] ?? t + 1, returns[first + t], volatility, details.standardisedResiduals[t]].join(','),
  );
  return `${dates ? 'date' : 'observation'},return,volatility,standardisedResidual\n${rows.join('\n')}\n`;
}
