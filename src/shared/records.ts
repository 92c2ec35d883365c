import type { Failure } from './errors';
import type { ImportedData, ImportOptions, ImportPreview } from './import';
import type { FitDetails, FitResult, FitStatus } from './results/fit';
import type { SelectionResult } from './results/selection';

export interface DatasetSummary {
  id: number;
  name: string;
  createdAt: string;
  /** Null while the importer has an open question about the file. */
  n: number | null;
}

/** A file that the user added, and how it is read. `data` is null exactly when `preview.problem` isn't. */
export interface Dataset extends DatasetSummary {
  options: ImportOptions;
  preview: ImportPreview;
  data: ImportedData | null;
}

export type RunResult = FitResult | SelectionResult;

export interface RunSummary {
  id: number;
  kind: RunResult['kind'];
  /** The user's to change; at first the model's title. */
  name: string;
  series: string;
  createdAt: string;
  status: FitStatus;
  warningCount: number;
}

interface RunRecord extends RunSummary {
  /** The version of Vollab that made it. */
  version: string;
  /** The snapshot of the data, cut to the observations that were used. */
  data: ImportedData;
}

export interface FitRun extends RunRecord {
  kind: 'fit';
  result: FitResult;
  details: FitDetails;
}

export interface SelectionRun extends RunRecord {
  kind: 'selection';
  result: SelectionResult;
}

export type Run = FitRun | SelectionRun;

/** An answer as it crosses a boundary that would strip an exception of its fields. */
export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };
