import { z } from 'zod';
import { sourceFileSchema } from '../import';
import type { Run } from '../records';
import { byId, returning } from './operation';
import type { ExportedFile } from './reports';

export const RUN_FILE_EXTENSION = 'vollab';

/** Whether a file is for `importRun`, and not for `addDataset`. */
export function isRunFile(name: string): boolean {
  return name.toLowerCase().endsWith(`.${RUN_FILE_EXTENSION}`);
}

export const RUN_FILE_OPERATIONS = {
  /** The whole run, with its data or its replications, and a name to suggest for its file. */
  exportRun: returning<ExportedFile & { name: string }>()(byId),
  /** Keeps the file's run under a new id. */
  importRun: returning<Run>()(z.strictObject({ file: sourceFileSchema })),
};
