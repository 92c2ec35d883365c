import { Refusal } from '@shared/errors';
import { FORMAT_LABELS, type DataFormat } from '@shared/operations/reports';
import { counted } from '@shared/views/text/format';

export type DataRow = (string | number | null)[];

/** A run's raw figures. Its names and texts may be the user's. */
export interface DataTable {
  columns: string[];
  /** A stretch of rows at a time, so that a long table is never in memory as objects. */
  chunks: Iterable<DataRow[]>;
}

export interface DataColumn {
  name: string;
  values: DataRow;
}

export const CHUNK_ROWS = 5000;

/** A file is made in memory. A workbook also has Excel's own limits. */
const MOST: Record<DataFormat, { rows: number; columns: number; cells: number }> = {
  csv: { rows: Infinity, columns: Infinity, cells: 16_000_000 },
  xlsx: { rows: 1_048_575, columns: 16_384, cells: 2_000_000 },
};

export function refuseTooLarge(rows: number, columns: number, format: DataFormat): void {
  const fits = (most: (typeof MOST)[DataFormat]): boolean =>
    rows <= most.rows && columns <= most.columns && rows * columns <= most.cells;
  if (fits(MOST[format])) return;
  const remedy = fits(MOST.csv) ? 'Export them as CSV' : 'Repeat the run in smaller parts, and export each';
  throw new Refusal(
    `${counted(rows, 'row')} of ${counted(columns, 'column')} are too many for one ${FORMAT_LABELS[format]} file. ${remedy}.`,
  );
}

export function tableOfColumns(columns: DataColumn[], format: DataFormat): DataTable {
  const [{ values: first }] = columns;
  refuseTooLarge(first.length, columns.length, format);
  function* chunks(): Generator<DataRow[]> {
    for (let start = 0; start < first.length; start += CHUNK_ROWS) {
      yield first.slice(start, start + CHUNK_ROWS).map((_, at) => columns.map(({ values }) => values[start + at]));
    }
  }
  return { columns: columns.map(({ name }) => name), chunks: chunks() };
}
