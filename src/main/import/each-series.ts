import { Refusal, toFailure, VollabError } from '@shared/errors';
import type { ImportedData, ImportOptions, SourceFile } from '@shared/import';
import type { Menu } from './columns/menu';
import { selectSeries } from './columns/selection';
import { Journal } from './journal';
import { openTable, readTracks, type OpenTable, type Wanted } from './read-file';
import { assemble } from './series/assemble';
import type { Column } from './table/table';

export interface EachOptions extends Wanted {
  /** Every series, in place of those that the options name. */
  allSeries: boolean;
  /** Whether other files share the options, so that this one needn't have every series that they name. */
  isShared: boolean;
  /** Only the series whose place leaves this remainder are read, so that several threads can share a file. */
  share: { index: number; of: number };
}

/** One series of a file, or why it can't be read. `asked` is its name in the options, if it has one there. */
export type Reading = { place: number; name: string; asked?: string } & ({ data: ImportedData } | { reason: string });

function reasonOf(error: unknown): string {
  if (error instanceof VollabError) return toFailure(error).message;
  throw error;
}

/** A column that is empty, or holds only a vendor's error such as "#N/A Invalid Security". */
function isVoid({ field, type, index }: Column, { table }: Menu): boolean {
  return (
    field !== '' && (type === 'missing' || (type === 'text' && table.grid.cell(table.first, index).startsWith('#')))
  );
}

/** No series of a wide file may vanish unseen: not a void one, nor one whose ticker is also a heading, as DD is. */
function withOverlooked(offered: string[], menu: Menu): string[] {
  const { table, groups, numeric } = menu;
  const names = new Set(offered);
  const isWide = !groups && numeric.filter(({ name }) => names.has(name)).length === names.size;
  const isSeries = (column: Column): boolean =>
    names.has(column.name) || isVoid(column, menu) || (/^[A-Z]{1,5}$/.test(column.name) && numeric.includes(column));
  return isWide ? table.columns.filter(isSeries).map(({ name }) => name) : offered;
}

/** The series to read, each by its name. Undefined stands for the only one that the file has. */
function namesIn({ menu }: OpenTable, options: ImportOptions, each: EachOptions): (string | undefined)[] {
  const { series = [] } = options;
  if (series.length > 0 && !each.allSeries) {
    if (!each.isShared) return [...new Set(series)];
    const matched = new Set<string>();
    try {
      selectSeries(menu, { isShared: true, matched }, new Journal(options));
    } catch (error) {
      // Reading each in turn will say the same.
      reasonOf(error);
    }
    return matched.size > 0 ? [...matched] : [undefined];
  }
  const probe = new Journal({ ...options, series: undefined });
  try {
    if (each.allSeries) selectSeries(menu, { isShared: false, matched: new Set() }, probe);
  } catch (error) {
    reasonOf(error);
  }
  const question = probe.preview.decisions.find(({ option, outcome }) => option === 'series' && outcome === null);
  if (!question) return [undefined];
  const offered = question.choices.map(({ value }) => String(value));
  return withOverlooked(offered, menu).filter((name) => !each.columns.includes(name));
}

/** Gives what undoes all that the journal is told from now on. */
function bookmark({ findings, preview: { decisions } }: Journal): () => void {
  const [found, decided] = [[...findings], [...decisions]];
  return () => {
    findings.splice(0, Infinity, ...found);
    decisions.splice(0, Infinity, ...decided);
  };
}

/** Parses a file once, and reads each of its series as if it alone had been asked for: on its own dates. */
export async function* readEach(file: SourceFile, options: ImportOptions, each: EachOptions): AsyncGenerator<Reading> {
  const own = { ...options };
  const journal = new Journal(own);
  const search = { isShared: false, matched: new Set<string>() };
  let table: OpenTable;
  try {
    table = await openTable(file, journal);
  } catch (error) {
    if (each.share.index === 0) yield { place: 0, name: file.name, reason: reasonOf(error) };
    return;
  }
  let rewind = bookmark(journal);
  let isPrimed = table.menu.groups === null;
  for (const [place, asked] of namesIn(table, options, each).entries()) {
    if (place % each.share.of !== each.share.index) continue;
    own.series = asked === undefined ? undefined : [asked];
    rewind();
    try {
      const column = table.menu.groups ? undefined : table.menu.table.columns.find(({ name }) => name === asked);
      if (column && isVoid(column, table.menu)) throw new Refusal('Its column has no values.');
      if (!isPrimed) {
        // A long file's column is read once, and what is found in it concerns every series.
        table.reader.prime(selectSeries(table.menu, search, new Journal(own))[0].column);
        [rewind, isPrimed] = [bookmark(journal), true];
      }
      const { tracks, periodsPerYear } = readTracks(table, search, each, journal);
      const assembled = assemble(tracks, periodsPerYear, journal);
      const data = { sources: [file.name], ...assembled, findings: [...journal.findings], notes: journal.sentences() };
      yield { place, name: data.series[0].name, asked, data };
    } catch (error) {
      yield { place, name: asked ?? file.name, asked, reason: reasonOf(error) };
    }
  }
}
