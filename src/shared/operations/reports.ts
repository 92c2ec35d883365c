import { z } from 'zod';
import type { Run } from '../records';
import { exclusionsSchema } from '../study/schema';
import { numberColumn, type Cell, type TableDescription } from '../views/table';
import { byId, returning } from './operation';

/** Each is also its files' extension. */
export const REPORT_FORMATS = ['pdf', 'html', 'xlsx', 'csv', 'tex'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const DATA_FORMATS = ['csv', 'xlsx'] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

export const FORMAT_LABELS: Record<ReportFormat, string> = {
  pdf: 'PDF',
  html: 'HTML',
  xlsx: 'XLSX',
  csv: 'CSV',
  tex: 'LaTeX',
};

/** What each kind of run exports as data. One that has no series of its own isn't listed. */
export const DATA_CONTENTS: Partial<Record<Run['kind'], string>> = {
  fit: 'volatility and residuals',
  correlation: 'volatilities and residuals',
  forecast: 'each period ahead',
  backtest: 'each forecast and its outcome',
  study: 'every replication',
};

export interface ExportedFile {
  /** The file's bytes: an answer must survive JSON. */
  base64: string;
  /** What whoever asked for the file should be told, a sentence each. */
  notes: string[];
}

/** `exclusions` are the rules that a study is being viewed under. Only its own can be exported. */
const ofRun = byId.extend({ exclusions: exclusionsSchema.optional() });

export const REPORT_OPERATIONS = {
  report: returning<ExportedFile>()(ofRun.extend({ format: z.enum(REPORT_FORMATS) })),
  /** A run's series at full precision, as one plain table. */
  exportData: returning<ExportedFile>()(ofRun.extend({ format: z.enum(DATA_FORMATS) })),
};

/**
 * Text that no spreadsheet runs as a formula: an apostrophe goes before = + - or @ at its start. One also goes after a
 * comma or a semicolon, where a spreadsheet that expects the other separator would begin a cell.
 */
export function inertText(text: string): string {
  return text.replace(/^(?=\s*[=+\-@])/, "'").replace(/([,;]"?)(?=[=+\-@])/g, "$1'");
}

/** For a spreadsheet: a figure's aside gets a column of its own, and loses its brackets, which would make it negative. */
export function withAsidesApart(table: TableDescription): TableDescription {
  const isSplit = table.columns.map(({ kind }, at) => kind === 'number' && table.rows.some((row) => row[at].aside));
  const split = ({ aside = '', ...figure }: Cell): Cell[] => {
    const text = aside.replace(/^\((.*)\)$/, '$1');
    return [figure, { text, tone: 'muted', ...(Number.isFinite(Number(text || NaN)) && { value: Number(text) }) }];
  };
  return {
    ...table,
    columns: table.columns.flatMap((column, at) =>
      isSplit[at] ? [column, numberColumn(column.label && `${column.label} (in brackets)`)] : [column],
    ),
    rows: table.rows.map((row) => row.flatMap((cell, at) => (isSplit[at] ? split(cell) : [cell]))),
  };
}
