import type { SourceFile } from '@shared/import';
import { openFile } from './bytes/open-file';
import { selectSeries, type SeriesSearch } from './columns/selection';
import { findColumn } from './columns/offers';
import type { Journal } from './journal';
import type { Track } from './series/track';
import { TableReader } from './table-reader';
import { readTable, type Column } from './table/table';
import { printable } from './wording';

export interface FileContents {
  tracks: Track[];
  /** What a column of decimal years says of the frequency, where there are no dates. */
  periodsPerYear: number | null;
}

const stemOf = (fileName: string): string =>
  printable(fileName.replace(/^.*[\\/]|(\.[a-z]{2,4}){1,2}$/gi, '')) || 'Series';

/** Bytes to tracks. Of `extraNames`, the columns that this file has go with its first track. */
export async function readFile(
  file: SourceFile,
  search: SeriesSearch,
  extraNames: string[],
  journal: Journal,
): Promise<FileContents> {
  const table = readTable(await openFile(file.bytes, journal), journal);
  const reader = new TableReader(table, journal);
  const menu = reader.menu(stemOf(file.name));
  const selections = selectSeries(menu, search, journal);
  const others = menu.numeric.filter((column) => !selections.some((selection) => selection.column === column));
  journal.preview.valueColumns = [...new Set(selections.map(({ column }) => column.index))];
  journal.preview.otherColumns = others.map(({ name }) => name);

  const extras = new Map<string, Column>();
  for (const name of extraNames) {
    const column = findColumn(table, selections[0].offer, name);
    if (column && menu.numeric.includes(column)) extras.set(name, column);
  }
  const tracks = selections.map((selection, at) =>
    reader.track(selection, menu.groups !== null, at === 0 ? extras : new Map()),
  );
  return {
    tracks,
    periodsPerYear: reader.counters.find(({ periodsPerYear }) => periodsPerYear)?.periodsPerYear ?? null,
  };
}
