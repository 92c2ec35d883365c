import type { Frequency, ImportedData, ReturnUnit } from '../import';
import type { Recipe } from '../risk/requests';
import type { Warning } from './common';
import type { FitStatus } from './fit';
import type { Estimates } from './forecast';
import type { Outlook } from './outlook';
import type { RunRecord } from './run';

/** What a fit says of one series. The figures are of the next period, in the units of the returns. */
export interface RowFindings {
  status: FitStatus;
  /** Null for the recommended blend. */
  logLikelihood: number | null;
  volatility: number | null;
  valueAtRisk: number | null;
  expectedShortfall: number | null;
  warnings: Warning[];
  /** These three are there if the fit converged. */
  outlook?: Outlook;
  /** σ over the last periods, and then the next. */
  recentVolatility?: number[];
  parameters?: Estimates['parameters'][number];
}

/** A loss beyond the value at risk that the earlier estimates gave for it. */
export interface Breach {
  /** Null for data without dates. */
  date: string | null;
  loss: number;
  valueAtRisk: number;
}

/** How a row differs from its own in the earlier batch. A `kept` row had no newer data, and is as it was. */
export type RowUpdate =
  | { change: 'added' | 'kept' }
  | {
      change: 'refitted';
      /** Null where it can't be told. */
      newReturns: number | null;
      /** The earlier row's. */
      volatility: number | null;
      valueAtRisk: number | null;
      /** Null where the new returns couldn't be tested. */
      breaches: Breach[] | null;
    };

export interface BatchRow extends Omit<RowFindings, 'status'> {
  /** No two rows share one. */
  name: string;
  file: string;
  status: FitStatus | 'refused';
  /** Why it was refused. */
  reason?: string;
  /** Null, like `data`, where nothing could be read. */
  n: number | null;
  data: { from: string | null; to: string | null; unit: ReturnUnit; frequency: Frequency } | null;
  update?: RowUpdate;
}

/** The document that `batch` and `update` print. It has `converged` if any row has. */
export interface BatchResult {
  id: number;
  kind: 'batch';
  status: FitStatus;
  recipe: Recipe;
  /** The probability of the tail. */
  level: number;
  /** The batch that this one updates. */
  basis: number | null;
  /** In the order given; an update has the earlier batch's first. */
  rows: BatchRow[];
}

/** Many series, each fitted on its own dates: a watchlist. */
export interface BatchRun extends RunRecord {
  kind: 'batch';
  status: FitStatus;
  data: null;
  result: BatchResult;
}

/** Each row's data stay in the store: they are a thousand times its figures. */
export interface StoredBatch extends BatchRun {
  details: { snapshots: (ImportedData | null)[] };
}

/** Stands for a batch of another store, from which an update was imported. No run has this id. */
export const IMPORTED_BASIS = 0;

export const MAX_BATCH_SERIES = 5000;

export const breachesOf = ({ update }: BatchRow): Breach[] => (update?.change === 'refitted' && update.breaches) || [];
