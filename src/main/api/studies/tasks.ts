import type { TaskTable } from '@main/jobs/serve-tasks';

export const STUDY_TASKS = {} satisfies TaskTable;
