import { planStudy } from '@main/engine/study/plan';
import { Replicator } from '@main/engine/study/replicator';
import { summariseCell } from '@main/engine/study/summary';
import { fitOf } from '@shared/study/grid';
import { studySchema, type StudyInput } from '@shared/study/schema';

export const ARCH = { model: { family: 'arch', mean: 'zero' }, parameters: { omega: 1, arch1: 0.5 } } as const;
export const EGARCH = {
  model: { family: 'egarch', mean: 'zero' },
  parameters: { omega: -0.1, arch1: 0.2, leverage1: -0.1, garch1: 0.9 },
} as const;
export const NELSON = {
  model: { family: 'nelson', mean: 'zero' },
  parameters: { level: 0, leverage: -0.15, magnitude: 0.25, garch1: 0.9, shape: 1.5 },
} as const;

export const smallStudy = (changes: Partial<StudyInput> = {}): StudyInput => ({
  truth: { assets: [ARCH] },
  sizes: [60, 120],
  replications: 40,
  burnIn: 20,
  ...changes,
});

export const planned = (changes: Partial<StudyInput> = {}) => planStudy(studySchema.parse(smallStudy(changes)));

/** Runs a study on this thread, and summarises each cell. */
export function summaries(changes: Partial<StudyInput>) {
  const plan = planned(changes);
  const { replications, exclusions, level } = plan.study;
  const { cells } = new Replicator(plan).run({ first: 0, count: replications });
  return cells.map((rows, cell) => summariseCell({ rows, ...fitOf(plan, plan.cells[cell]), exclusions, level }));
}
