import type { ImportedData } from '../../import';
import type { DataDescription } from '../../results/common';
import { formatSpan } from '../text/format';
import { countedReturns } from '../text/units';

const MOST_NAMES = 5;

/** What nearly every file has, and what the line says in another way. */
const ROUTINE = new Set(['skipped-lines', 'note-rows', 'gaps', 'two-digit-years', 'mixed-separators', 'differences']);

/** The gist of a note. One that has none here is told in full. */
const GISTS: Partial<Record<string, string>> = {
  'missing-values': 'Rows with no value are left out.',
  'zero-prices': 'Prices of zero are left out.',
  'repeated-dates': 'Copied rows are left out.',
  'dates-across': 'The dates run across the top.',
  'no-dates': 'With no dates, oldest first is assumed (--row-order).',
  'assumed-log-returns': 'They may be simple returns (--kind).',
};

export function describeData({ series, sources, unit, frequency, findings, notes }: ImportedData): DataDescription {
  const names = series.slice(0, MOST_NAMES).map(({ name }) => name);
  const [from = null, to = null] = [series[0].dates?.[0], series[0].dates?.at(-1)];
  const shown = names.join(', ') + (series.length > MOST_NAMES ? ', …' : '');
  return { sources, series: shown, from, to, unit, frequency, findings, notes };
}

/** A run keeps the importer's decisions only as sentences, each perhaps after its file's name. */
function outcomesOf(label: string, notes: string[]): string[] {
  const outcomes = notes.flatMap((note) => new RegExp(`(?:^|: )${label}: (.*)\\.$`).exec(note)?.[1].split('; ') ?? []);
  return [...new Set(outcomes)];
}

/** What was read, for `n` returns, and then anything surprising in it. */
export function readingLine(
  { series, sources, from, to, frequency, findings, notes }: DataDescription,
  n: number,
): string {
  const columns = outcomesOf('Value column', notes).filter((column) => !`, ${series}, `.includes(`, ${column}, `));
  const kinds = outcomesOf('Kind of values', notes);
  const isNamedByFile = sources.length === 1 && sources[0].startsWith(`${series}.`);
  const isShown = columns.length > 0 && columns.length <= MOST_NAMES;
  const subject = isShown ? columns.join(', ') + (isNamedByFile ? '' : ` for ${series}`) : series;
  const kind = kinds.some((each) => each !== 'prices') ? `, as ${kinds.join(' and ')}` : '';
  const extent = [countedReturns(n, frequency), formatSpan(from, to)].filter(Boolean).join(', ');
  const surprises = findings
    .filter(({ severity, code }) => severity === 'note' && !ROUTINE.has(code))
    .map(({ code, message }) => GISTS[code] ?? message);
  return [`Read ${subject} from ${sources.join(', ')}${kind}: ${extent}.`, ...new Set(surprises)].join(' ');
}
