import { serveTasks } from '@main/jobs/serve-tasks';
import { TASKS } from './tasks';

export default serveTasks(TASKS);
