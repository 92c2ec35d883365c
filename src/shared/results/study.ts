import type { Warning } from './common';
import type { RunRecord } from './run';

/** The document that `study` prints. */
export interface StudyResult {
  id: number;
  kind: 'study';
  warnings: Warning[];
}

export interface StudyRun extends RunRecord {
  kind: 'study';
  data: null;
  result: StudyResult;
}
