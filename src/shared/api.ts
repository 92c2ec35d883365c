import { z } from 'zod';
import { importOptionsSchema, sourceFileSchema, type ImportedData } from './import';
import { ADVICE_TOPICS } from './results/advice';
import { BATCH_OPERATIONS } from './operations/batches';
import { CORRELATION_OPERATIONS } from './operations/correlation';
import { byId, nothing, returning } from './operations/operation';
import { REPORT_OPERATIONS } from './operations/reports';
import { RISK_OPERATIONS } from './operations/risk';
import { RUN_FILE_OPERATIONS } from './operations/run-files';
import { STORE_OPERATIONS } from './operations/store';
import { STUDY_OPERATIONS } from './operations/studies';
import type { Dataset, DatasetSummary, FitRun, ListedRun, Run, RunSummary, SelectionRun } from './records';
import { dataSourceSchema, fitRequestSchema, idSchema, selectRequestSchema, unitRootRequestSchema } from './requests';
import { simulationRequestSchema } from './requests';
import type { TestResult } from './results/common';
import type { Exploration, UnitRootResult } from './results/exploration';
import type { Simulation } from './results/simulation';

const renaming = byId.extend({ name: z.string().trim().min(1).max(200) });
const ofData = z.strictObject({ source: dataSourceSchema });

/** Everything that Vollab can do. Each host is a door to this table. */
export const OPERATIONS = {
  /** Keeps the file, once, even if the importer has a question about it; refuses one that no option can mend. */
  addDataset: returning<Dataset>()(
    z.strictObject({ file: sourceFileSchema, options: importOptionsSchema.default({}) }),
  ),
  /** Adds the simulated sample. */
  addSampleDataset: returning<Dataset>()(nothing),
  listDatasets: returning<DatasetSummary[]>()(nothing),
  getDataset: returning<Dataset>()(byId),
  /** Reads the stored file again; the options replace the earlier ones. */
  rereadDataset: returning<Dataset>()(byId.extend({ options: importOptionsSchema })),
  renameDataset: returning<DatasetSummary>()(renaming),
  deleteDataset: returning<null>()(byId),

  returns: returning<ImportedData>()(ofData),
  explore: returning<Exploration>()(ofData),
  unitRoot: returning<UnitRootResult>()(unitRootRequestSchema),
  fit: returning<FitRun>()(fitRequestSchema),
  /** Fits a run's model by likelihood, starting from its estimates as well. */
  refineFit: returning<FitRun>()(byId),
  /** Fits again as one of a fit's diagnostics advises. */
  followAdvice: returning<FitRun>()(byId.extend({ about: z.enum(ADVICE_TOPICS) })),
  select: returning<SelectionRun>()(selectRequestSchema),
  /** Tests jointly that the named parameters of a fit have the stated values. */
  waldTest: returning<TestResult>()(byId.extend({ values: z.record(z.string(), z.number()) })),
  /** Tests the smaller of two nested fits of the same data against the larger; either may come first. */
  likelihoodRatioTest: returning<TestResult>()(z.strictObject({ ids: z.tuple([idSchema, idSchema]) })),

  ...CORRELATION_OPERATIONS,

  ...RISK_OPERATIONS,

  ...BATCH_OPERATIONS,

  simulate: returning<Simulation>()(simulationRequestSchema),
  /** Keeps one simulated path as a dataset. */
  simulateDataset: returning<Dataset>()(simulationRequestSchema.omit({ paths: true })),

  ...STUDY_OPERATIONS,

  ...REPORT_OPERATIONS,

  ...RUN_FILE_OPERATIONS,

  ...STORE_OPERATIONS,

  /** Newest first. */
  listRuns: returning<ListedRun[]>()(nothing),
  getRun: returning<Run>()(byId),
  renameRun: returning<RunSummary>()(renaming),
  deleteRun: returning<null>()(byId),
};

export type OperationName = keyof typeof OPERATIONS;
/** A request as a caller writes it, with defaults left out. */
export type RequestOf<Name extends OperationName> = z.input<(typeof OPERATIONS)[Name]['request']>;
/** A request after validation. */
export type ValidRequestOf<Name extends OperationName> = z.output<(typeof OPERATIONS)[Name]['request']>;
export type ResultOf<Name extends OperationName> = Exclude<(typeof OPERATIONS)[Name]['result'], undefined>;
