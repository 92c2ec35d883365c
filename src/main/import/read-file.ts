import { REALISED_COLUMN, type SourceFile } from '@shared/import';
import { openFile } from './bytes/open-file';
import { selectSeries, type SeriesSearch } from './columns/selection';
import { withDateParts } from './columns/date-parts';
import { withFactorsSetAside } from './columns/factor-columns';
import type { Menu } from './columns/menu';
import { findColumn } from './columns/offers';
import { withBarLetters, withTitles } from './columns/titles';
import type { Journal } from './journal';
import { dailyIfWanted, wantsDaily } from './series/daily';
import type { Track } from './series/track';
import { TableReader } from './table-reader';
import { readTable, type Column } from './table/table';
import { printable } from './wording';

export interface FileContents {
  tracks: Track[];
  /** What a column of decimal years says of the frequency, where there are no dates. */
  periodsPerYear: number | null;
}

/** Each corrects the roles that names alone gave to the columns. */
const REFINEMENTS = [withFactorsSetAside, withBarLetters, withDateParts, withTitles];

const stemOf = (fileName: string): string =>
  printable(fileName.replace(/^.*[\\/]|(\.([a-z]{2,4}|parquet|jsonl|ndjson)){1,2}$/gi, '')) || 'Series';

/** What is wanted beside the returns. */
export interface Wanted {
  /** Further numeric columns to return as they stand, such as an implied volatility. */
  columns: string[];
  /** Each period's open, high and low. */
  bars: boolean;
}

/** A file that is parsed, and ready for any of its series to be read. */
export interface OpenTable {
  reader: TableReader;
  menu: Menu;
}

export async function openTable(file: SourceFile, journal: Journal): Promise<OpenTable> {
  const named = readTable(await openFile(file.bytes, journal), journal);
  const table = REFINEMENTS.reduce((refined, refine) => refine(refined), named);
  const reader = new TableReader(table, journal);
  return { reader, menu: reader.menu(stemOf(file.name)) };
}

/** Of those wanted, the columns that this file has go with its first track. */
export function readTracks(
  { reader, menu }: OpenTable,
  search: SeriesSearch,
  wanted: Wanted,
  journal: Journal,
): FileContents {
  const selections = selectSeries(menu, search, journal);
  const others = menu.numeric.filter((column) => !selections.some((selection) => selection.column === column));
  journal.preview.valueColumns = [...new Set(selections.map(({ column }) => column.index))];
  journal.preview.otherColumns = others.map(({ name }) => name);

  const extras = new Map<string, Column>();
  for (const name of wanted.columns) {
    const column = findColumn(menu.table, selections[0].offer, name);
    if (column && menu.numeric.includes(column)) extras.set(name, column);
  }
  const needsBars = wanted.bars || wantsDaily(journal.options);
  const tracks = selections.map((selection, at) => {
    const track = dailyIfWanted(reader.track(selection, menu, at === 0 ? extras : new Map(), needsBars), journal);
    return wanted.bars ? track : { ...track, bars: undefined };
  });
  if (tracks.length === 1 && tracks[0].extras.has(REALISED_COLUMN))
    journal.preview.otherColumns = [...new Set([REALISED_COLUMN, ...journal.preview.otherColumns])];
  return {
    tracks,
    periodsPerYear: reader.counters.find(({ periodsPerYear }) => periodsPerYear)?.periodsPerYear ?? null,
  };
}
