// What the window shows on a click, or beside a run, and a report must therefore add to the run's outline.
import type { ImportedData } from '@shared/import';
import { modelEquations, modelTitle } from '@shared/models/describe';
import type { ModelSpec } from '@shared/models/spec';
import type { Run } from '@shared/records';
import { fitsOf } from '@shared/results/forecast';
import { testsTable } from '@shared/views/fit/test-table';
import { tableBlocks, type Block, type Outline } from '@shared/views/outlines/outline';
import { importNotes } from './imported';

function equationsOf(role: string, models: ModelSpec[]): Block[] {
  const distinct = new Map(models.map((model) => [modelTitle(model), modelEquations(model)]));
  return Array.from(distinct, ([title, lines]) => ({ type: 'equations', title: `${role}: ${title}`, lines }));
}

/** For a run that has many models: the one that matters most. */
export function leadingEquations(run: Run, { blocks }: Outline): Block[] {
  if (blocks.some(({ type }) => type === 'equations')) return [];
  if (run.kind === 'study')
    return equationsOf(
      'True model',
      run.result.study.truth.assets.map(({ model }) => model),
    );
  const best = run.kind === 'selection' ? run.result.candidates.filter(({ rank }) => rank === 1) : [];
  return equationsOf(
    'Best model',
    best.map(({ model }) => model),
  );
}

/** The outline of several series only names their failed tests; these tables say what each means. */
export function assetConcerns(run: Run): Block[] {
  const assets =
    run.kind === 'correlation' ? run.result.assets : run.kind === 'forecast' ? fitsOf(run.result.fitted).models : [];
  if (assets.length < 2) return [];
  const tables = assets.map(({ data, diagnostics }) =>
    testsTable(
      `Concerns about ${data.series}`,
      diagnostics.filter(({ verdict }) => verdict === 'concern'),
    ),
  );
  return tableBlocks(...tables);
}

/** The importer names the file in each decision about one of several; here it is named once. */
function decisionsByFile({ notes, sources }: ImportedData): string[] {
  const prefixOf = (note: string): string =>
    sources.map((name) => `${name}: `).find((name) => note.startsWith(name)) ?? '';
  return Array.from(
    Map.groupBy(notes, prefixOf),
    ([prefix, own]) => prefix + own.map((note) => note.slice(prefix.length)).join(' '),
  );
}

/** The importer's routine findings and its decisions. Its graver findings are among the run's warnings. */
export function dataNotes(run: Run, facts: string[]): Block[] {
  if (!run.data) return [];
  const { data } = run;
  const findings = data.findings.filter(({ severity, message }) => severity === 'note' && !facts.includes(message));
  const sentences = [...findings.map(({ message }) => message), ...decisionsByFile(data), ...importNotes(run)];
  return sentences.length > 0 ? [{ type: 'sentences', title: 'How the data were read', sentences }] : [];
}
