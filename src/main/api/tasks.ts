import { inspectFile } from '@main/import';
import type { TaskTable } from '@main/jobs/serve-tasks';
import type { ImportOptions, SourceFile } from '@shared/import';
import { readFiles } from './read-files';

/** All that the workers do. The main thread imports only its type, and so loads neither the importer nor the engine. */
export const TASKS = {
  read: readFiles,
  inspect: (input: { file: SourceFile; options: ImportOptions }, onProgress) =>
    inspectFile(input.file, input.options, onProgress),
} satisfies TaskTable;

export type Tasks = typeof TASKS;
