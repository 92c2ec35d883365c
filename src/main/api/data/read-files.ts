import { importFiles, inspectFile } from '@main/import';
import type { FileToImport, ImportedData, ImportOptions } from '@shared/import';
import type { ProgressListener } from '@shared/transport/progress';
import { weekdayIndex } from './regressors';

export interface ReadRequest {
  files: FileToImport[];
  options: ImportOptions;
  columns: string[];
  bars?: boolean;
}

/** A weekday's name is asked of the importer only if a file has such a column; otherwise the dates supply it. */
async function columnsToRead({ files, options, columns }: ReadRequest): Promise<string[]> {
  if (columns.every((name) => weekdayIndex(name) < 0)) return columns;
  const present = new Set<number>();
  for (const file of files) {
    const { header, otherColumns } = (await inspectFile(file, file.options ?? options)).preview;
    for (const name of [...header, ...otherColumns]) present.add(weekdayIndex(name));
  }
  return columns.filter((name) => weekdayIndex(name) < 0 || present.has(weekdayIndex(name)));
}

export async function readFiles(request: ReadRequest, onProgress: ProgressListener): Promise<ImportedData> {
  const { files, options, bars } = request;
  return importFiles(files, options, { columns: await columnsToRead(request), bars, onProgress });
}
