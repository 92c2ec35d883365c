import { z } from 'zod';
import type { Run } from '../records';
import { idSchema } from '../requests';
import { exclusionsSchema } from '../study/schema';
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
  ranking: "each model's loss in each period",
  batch: 'a row for each series',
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

export const MAX_REPORTED_RUNS = 20;
export const MAX_NOTES_LENGTH = 20_000;

export const REPORT_OPERATIONS = {
  /** One report of several runs, under the analyst's own title and notes. */
  combinedReport: returning<ExportedFile>()(
    z.strictObject({
      ids: z.array(idSchema).min(1).max(MAX_REPORTED_RUNS),
      title: z.string().trim().min(1).max(200).optional(),
      notes: z.string().max(MAX_NOTES_LENGTH).optional(),
      format: z.enum(REPORT_FORMATS),
    }),
  ),
  report: returning<ExportedFile>()(ofRun.extend({ format: z.enum(REPORT_FORMATS) })),
  /** A run's series at full precision, as one plain table. */
  exportData: returning<ExportedFile>()(ofRun.extend({ format: z.enum(DATA_FORMATS) })),
};
