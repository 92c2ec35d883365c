import type { Failure } from './errors';
import type { ImportedData, ImportOptions, ImportPreview } from './import';
import type { BacktestResult, StoredBacktestDetails } from './results/backtest';
import type { BatchRun } from './results/batch';
import type { CorrelationDetails, CorrelationResult } from './results/correlation';
import type { FitDetails, FitResult } from './results/fit';
import type { ForecastResult } from './results/forecast';
import type { RankingDetails, RankingResult } from './results/ranking';
import type { DataRunRecord, RunSummary } from './results/run';
import type { SelectionResult } from './results/selection';
import type { StudyRun } from './results/study';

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

export type { BatchRun, RunSummary };

/** A run in the list of them, with where its data came from. */
export interface ListedRun extends RunSummary {
  /** None for a study. */
  files: string[];
  /** The dataset that had the data, or the first batch of their line of updates. It may since have been deleted. */
  from: { type: 'dataset' | 'batch'; id: number } | null;
}

export interface FitRun extends DataRunRecord {
  kind: 'fit';
  result: FitResult;
  details: FitDetails;
}

export interface SelectionRun extends DataRunRecord {
  kind: 'selection';
  result: SelectionResult;
}

export interface CorrelationRun extends DataRunRecord {
  kind: 'correlation';
  result: CorrelationResult;
  details: CorrelationDetails;
}

export interface ForecastRun extends DataRunRecord {
  kind: 'forecast';
  result: ForecastResult;
}

export interface BacktestRun extends DataRunRecord {
  kind: 'backtest';
  result: BacktestResult;
  details: StoredBacktestDetails;
}

export interface RankingRun extends DataRunRecord {
  kind: 'ranking';
  result: RankingResult;
  details: RankingDetails;
}

/** A run on data that the user gave. */
export type DataRun = FitRun | SelectionRun | CorrelationRun | ForecastRun | BacktestRun | RankingRun;

export type Run = DataRun | StudyRun | BatchRun;

/** An answer as it crosses a boundary that would strip an exception of its fields. */
export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };
