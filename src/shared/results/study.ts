import type { StudyPlan } from '../study/plan';
import type { Study } from '../study/schema';
import type { EstimatesHistogram, SamplingDistribution, StudyCell } from '../study/statistics';
import type { Warning } from './common';
import type { RunRecord, RunStatus } from './run';

/** The document that `study` prints. */
export interface StudyResult {
  id: number;
  kind: 'study';
  /** A finished study is `converged`, unless not one replication could be used. */
  status: RunStatus;
  study: Study;
  /** How many replications are saved. They are always the first ones. */
  completed: number;
  /** Of the completed replications. An unfinished run is stored without them; `viewStudy` works them out. */
  cells: StudyCell[];
  warnings: Warning[];
}

export interface StudyDetails {
  plan: StudyPlan;
  /** Of the study's focus, at its largest size and the first point of any grid. */
  distributions: SamplingDistribution[];
  /** Likewise at its smaller sizes. Older runs have none. */
  histograms?: EstimatesHistogram[];
}

export interface StudyRun extends RunRecord {
  kind: 'study';
  data: null;
  result: StudyResult;
  details: StudyDetails;
}

export interface StudyPreset {
  name: string;
  study: Study;
  /** About how long it takes on this machine's cores; null if it was never timed. */
  seconds: number | null;
}
