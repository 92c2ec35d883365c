import * as engine from '@main/engine';
import { withOutlook, type Horizons } from '@main/engine/outlook/outlook';
import { inspectFile } from '@main/import';
import type { TaskTable } from '@main/jobs/serve-tasks';
import type { ImportOptions, SourceFile } from '@shared/import';
import type { ModelSpec } from '@shared/models/spec';
import type { FitMethod, UnitRootOptions } from '@shared/requests';
import type { UnitRootResult } from '@shared/results/exploration';
import type { Criteria, Estimation } from '@shared/results/fit';
import type { Candidate } from '@shared/results/selection';
import { BATCH_TASKS } from '../batches/tasks';
import { readFiles } from '../data/read-files';
import { REPORT_TASKS } from '../reports/tasks';
import { RISK_TASKS } from '../risk/tasks';
import { RUN_FILE_TASKS } from '../run-files/tasks';
import { STUDY_TASKS } from '../studies/tasks';

interface FitTask {
  sample: engine.Sample;
  model: ModelSpec;
  method: FitMethod;
  horizons?: Horizons;
}

/** All that the workers do. The main thread imports only its type, and so loads neither the importer nor the engine. */
export const TASKS = {
  read: readFiles,
  inspect: (input: { file: SourceFile; options: ImportOptions }, onProgress) =>
    inspectFile(input.file, input.options, onProgress),
  explore: engine.explore,
  unitRoot: (input: { values: number[]; of: UnitRootResult['of']; options: UnitRootOptions }) =>
    engine.unitRootTests(input.values, input.of, input.options),
  fit: ({ sample, model, method, horizons }: FitTask, onProgress) =>
    withOutlook(engine.fitByMethod(sample, model, method, onProgress), sample, method, horizons),
  fitCandidates: (input: { sample: engine.Sample; models: ModelSpec[] }, onProgress) =>
    engine.fitCandidates(input.sample, input.models, onProgress),
  rankCandidates: (input: { candidates: Candidate[]; criterion: keyof Criteria }) =>
    engine.rankCandidates(input.candidates, input.criterion),
  waldTest: (input: { estimation: Estimation; values: Record<string, number> }) =>
    engine.waldTest(input.estimation, input.values),
  likelihoodRatioTest: ([a, b]: [Estimation, Estimation]) => engine.likelihoodRatioTest(a, b),
  estimateCorrelation: engine.estimateCorrelation,
  correlationPath: engine.correlationPath,
  portfolioVolatility: engine.portfolioVolatility,
  simulate: (input: Parameters<typeof engine.simulatePaths>) => engine.simulatePaths(...input),
  ...RISK_TASKS,
  ...BATCH_TASKS,
  ...STUDY_TASKS,
  ...REPORT_TASKS,
  ...RUN_FILE_TASKS,
} satisfies TaskTable;

export type Tasks = typeof TASKS;
