import type { TaskTable } from '@main/jobs/serve-tasks';
import type { SourceFile } from '@shared/import';

/** Imported on demand, as it loads the reports. */
export const RUN_FILE_TASKS = {
  readRunFile: async (file: SourceFile) => (await import('./rehearsal')).readRunFile(file),
} satisfies TaskTable;
