import Papa from 'papaparse';
import { Refusal, toFailure } from '@shared/errors';
import type { ImportedData, ImportOptions, ImportPreview, SourceFile } from '@shared/import';
import type { ProgressListener } from '@shared/progress';

export interface ImportExtras {
  /** Further numeric columns to return as they stand, such as an implied volatility. */
  columns?: string[];
  onProgress?: ProgressListener;
}

function readPlainFile(file: SourceFile, options: ImportOptions, preview: ImportPreview): ImportedData {
  const all = Papa.parse<string[]>(new TextDecoder().decode(file.bytes), { delimiter: ',', skipEmptyLines: true }).data;
  if (all.length < 2) throw new Refusal(`${file.name} is empty: it has no rows of data.`);
  const [header, ...body] = all;
  const dated = /^\d{4}-\d\d-\d\d$/.test(body[0][0]);
  const wanted = [options.column, options.series?.[0], 'Adj Close', 'Close'].find((n) => header.includes(n ?? '\0'));
  const column = wanted ? header.indexOf(wanted) : header.length - 1;
  Object.assign(preview, { header, rows: body.slice(0, 20), rowCount: body.length, valueColumns: [column] });
  preview.dateColumn = dated ? 0 : null;
  const rows = body.filter(([day]) => !dated || (day >= (options.from ?? '') && day <= (options.to ?? '9999')));
  const values = rows.map((row) => Number(row[column] || NaN));
  if (values.length < 2 || values.some(Number.isNaN))
    throw new Refusal(`${file.name} is not a plain table of numbers.`);
  const kind = options.kind ?? (values.some((value) => value < 0) ? 'log-returns' : 'prices');
  const returns =
    kind === 'prices'
      ? values.slice(1).map((price, t) => Math.log(price / values[t]))
      : values.map((r) => (kind === 'log-returns' ? r : Math.log1p(kind === 'returns' ? r : r / 100)));
  const dates = dated ? rows.slice(rows.length - returns.length).map(([day]) => day) : null;
  return {
    sources: [file.name],
    series: [{ name: header[column], dates, prices: kind === 'prices' ? values : null, returns }],
    unit: kind === 'log-returns' ? 'as-given' : 'fraction',
    frequency: { label: 'daily', periodsPerYear: options.periodsPerYear ?? 252, assumed: true },
    columns: [],
    findings: [],
    notes: [`Values: ${header[column]}, read as ${kind}.`],
  };
}

const emptyPreview = (): ImportPreview => ({
  header: [],
  rows: [],
  rowCount: 0,
  dateColumn: null,
  valueColumns: [],
  otherColumns: [],
  decisions: [],
  problem: null,
});

export async function importFiles(
  files: SourceFile[],
  options: ImportOptions,
  extras: ImportExtras = {},
): Promise<ImportedData> {
  if (files.length !== 1 || extras.columns?.length) throw new Refusal('Give one file, and no further columns.');
  return readPlainFile(files[0], options, emptyPreview());
}

export async function inspectFile(
  file: SourceFile,
  options: ImportOptions,
  onProgress?: ProgressListener,
): Promise<{ preview: ImportPreview; data: ImportedData | null }> {
  const preview = emptyPreview();
  onProgress?.({ stage: 'Reading rows', done: 0, total: 1 });
  try {
    return { data: readPlainFile(file, options, preview), preview };
  } catch (error) {
    return { data: null, preview: { ...preview, problem: toFailure(error) } };
  }
}
