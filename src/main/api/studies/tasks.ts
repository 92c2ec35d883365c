import { verdictsOf } from '@main/engine/study/exclusions';
import { planStudy } from '@main/engine/study/plan';
import { redraw } from '@main/engine/study/redraw';
import { Replicator } from '@main/engine/study/replicator';
import { portrayCell, summariseCell, type CellRequest } from '@main/engine/study/summary';
import type { TaskTable } from '@main/jobs/serve-tasks';
import type { Stretch, StudyPlan } from '@shared/study/plan';

let latest: { key: string; replicator: Replicator } | undefined;

/** A worker gets many batches of one study, and needn't set up its simulators for each. */
function replicatorOf(plan: StudyPlan): Replicator {
  const key = JSON.stringify(plan.study);
  if (latest?.key !== key) latest = { key, replicator: new Replicator(plan) };
  return latest.replicator;
}

export const STUDY_TASKS = {
  planStudy,
  replicate: ({ plan, ...stretch }: Stretch & { plan: StudyPlan }) => replicatorOf(plan).run(stretch),
  summariseCell,
  portrayCell: (input: { cell: CellRequest; quantities: string[] }) => portrayCell(input.cell, input.quantities),
  judgeCell: (cell: CellRequest) => verdictsOf(cell, cell.exclusions),
  redraw: (input: Parameters<typeof redraw>) => redraw(...input),
} satisfies TaskTable;
