import type { TaskTable } from '@main/jobs/serve-tasks';
import type { CombinedJob, ExportJob } from '@main/reports';

/** Imported on demand, so that a worker that only fits never loads the reports. */
export const REPORT_TASKS = {
  exportRun: async (job: ExportJob) => (await import('@main/reports')).exportRun(job),
  exportCombined: async (job: CombinedJob) => (await import('@main/reports')).exportCombined(job),
} satisfies TaskTable;
