import type { Column, Table } from '../table/table';
import type { Groups } from './key-column';

/** What a table offers to be read as series. */
export interface Menu {
  table: Table;
  numeric: Column[];
  rows: number[];
  groups: Groups | null;
  /** The name of a series that nothing in the file names. */
  fallbackName: string;
  /** The given rows from oldest to newest; none if the direction isn't known. */
  inOrder: (rows: number[]) => number[];
  /** The close among columns whose names don't tell, for the given rows. */
  unnamedClose: (rows: number[]) => Column | null;
}
