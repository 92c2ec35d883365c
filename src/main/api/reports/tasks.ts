import type { TaskTable } from '@main/jobs/serve-tasks';
import type { ExportJob } from '@main/reports';

/** Imported on demand, so that a worker that only fits never loads the reports. */
export const REPORT_TASKS = {
  exportRun: async (job: ExportJob) => (await import('@main/reports')).exportRun(job),
} satisfies TaskTable;
