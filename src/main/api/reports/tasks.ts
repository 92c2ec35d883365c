import type { TaskTable } from '@main/jobs/serve-tasks';

export const REPORT_TASKS = {} satisfies TaskTable;
