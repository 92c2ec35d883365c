import type { FitRun, Run } from '@shared/records';
import { adviceFor } from '@shared/results/advice';
import type { Warning } from '@shared/results/common';
import { equationText } from '@shared/views/fit/equation';
import { runOutline } from '@shared/views/outlines';
import { headlinesTable } from '@shared/views/outlines/outline';
import { isMild } from '@shared/views/text/warnings';
import type { Page } from './page';

export const warningText = ({ code, message }: Warning): string => `[${code}] ${message}`;

/** Serious warnings go before the tables, whenever they are written, and mild ones after. */
export function writeWarnings(page: Page, warnings: Warning[], title = 'Warnings'): void {
  const serious = warnings.filter((warning) => !isMild(warning)).map(warningText);
  const mild = warnings.filter(isMild).map(warningText);
  if (serious.length > 0) page.leadingSection(title, serious, 'concern');
  if (mild.length > 0) page.section(serious.length > 0 ? 'Further warnings' : title, mild, 'concern');
}

export function writeRun(page: Page, run: Run): void {
  const { facts, headlines = [], verdict, blocks, warnings, warningsTitle } = runOutline(run);
  const status = run.status === 'converged' ? '' : ` (${run.status.replace('-', ' ').toUpperCase()})`;
  page.section(`Run ${run.id}: ${run.name}${status}`, facts);
  for (const block of blocks) {
    if (block.type === 'heading') page.section(block.text, []);
    if (block.type === 'sentences') page.section(block.title, block.sentences);
    if (block.type === 'equations') page.section(block.title, block.lines.map(equationText));
    if (block.type === 'table') page.table(block.table);
  }
  writeWarnings(page, warnings, warningsTitle);
  const advice = run.kind === 'fit' ? adviceFor(run.result) : [];
  const tries = advice.map(({ about, label }) => `To try ${label}: vollab try ${run.id} ${about}`);
  if (verdict) page.leadingSection('Verdict', [verdict.sentence, ...tries], verdict.tone);
  page.leadingTable(headlinesTable(headlines));
}

/** A row for each observation of a fit, at full precision. */
export function* detailsCsv({ data, result, details }: FitRun): Generator<string, void> {
  const [{ dates, returns }] = data.series;
  const first = returns.length - result.n;
  yield `${dates ? 'date' : 'observation'},return,volatility,standardisedResidual\n`;
  for (const [t, volatility] of details.volatility.entries()) {
    yield `${[dates?.[first + t] ?? t + 1, returns[first + t], volatility, details.standardisedResiduals[t]].join(',')}\n`;
  }
}
