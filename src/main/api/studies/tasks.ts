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
  summariseCells: (input: { cells: CellRequest[]; drawn: string[][] }) =>
    input.cells.map((cell, at) => ({
      summary: summariseCell(cell),
      portraits: input.drawn[at].length > 0 ? portrayCell(cell, input.drawn[at]) : [],
    })),
  portrayCells: (input: { cells: CellRequest[]; quantities: string[] }) =>
    input.cells.map((cell) => portrayCell(cell, input.quantities)),
  judgeCells: (cells: CellRequest[]) => cells.map((cell) => verdictsOf(cell, cell.exclusions)),
  redraw: (input: Parameters<typeof redraw>) => redraw(...input),
} satisfies TaskTable;
