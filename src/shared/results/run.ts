import type { ImportedData } from '../import';
import type { FitStatus } from './fit';

/** Only a study can be `unfinished`. */
export type RunStatus = FitStatus | 'unfinished';

export interface RunSummary {
  id: number;
  kind: 'fit' | 'selection' | 'correlation' | 'forecast' | 'backtest' | 'ranking' | 'study' | 'batch';
  /** The user's to change; at first the model's title. */
  name: string;
  series: string;
  createdAt: string;
  status: RunStatus;
  warningCount: number;
}

export interface RunRecord extends RunSummary {
  /** The version of Vollab that made it. */
  version: string;
}

export interface DataRunRecord extends RunRecord {
  status: FitStatus;
  /** The snapshot of the data, cut to the observations that were used. */
  data: ImportedData;
}
