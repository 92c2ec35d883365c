import { verdictsOf } from '@main/engine/study/exclusions';
import { planStudy } from '@main/engine/study/plan';
import { redraw } from '@main/engine/study/redraw';
import { Replicator } from '@main/engine/study/replicator';
import { cellHistograms, portrayCell, summariseCell, type CellRequest } from '@main/engine/study/summary';
import type { TaskTable } from '@main/jobs/serve-tasks';
import type { Stretch, StudyPlan } from '@shared/study/plan';
import { simulateLatent } from '../fits/simulation-task';

let latest: { key: string; replicator: Replicator } | undefined;

/** A worker gets many batches of one study, and needn't set up its simulators for each. */
function replicatorOf(plan: StudyPlan): Replicator {
  const key = JSON.stringify(plan.study);
  if (latest?.key !== key) latest = { key, replicator: new Replicator(plan) };
  return latest.replicator;
}

export const STUDY_TASKS = {
  simulateLatent,
  planStudy,
  replicate: ({ plan, ...stretch }: Stretch & { plan: StudyPlan }) => replicatorOf(plan).run(stretch),
  summariseCells: (input: { cells: CellRequest[]; focus: string[]; drawn: ('whole' | 'histogram' | null)[] }) =>
    input.cells.map((cell, at) => ({
      summary: summariseCell(cell),
      portraits: input.drawn[at] === 'whole' ? portrayCell(cell, input.focus) : [],
      histograms: input.drawn[at] === 'histogram' ? cellHistograms(cell, input.focus) : [],
    })),
  portrayCells: (input: { cells: CellRequest[]; quantities: string[] }) =>
    input.cells.map((cell) => portrayCell(cell, input.quantities)),
  judgeCells: (cells: CellRequest[]) => cells.map((cell) => verdictsOf(cell, cell.exclusions)),
  redraw: (input: Parameters<typeof redraw>) => redraw(...input),
} satisfies TaskTable;
