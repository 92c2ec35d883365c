import type { ModelSpec } from '../models/spec';
import type { DataDescription, Warning } from './common';
import type { Criteria, FitStatus } from './fit';

export interface Candidate {
  /** By the selection's criterion, from 1; null unless it converged. */
  rank: number | null;
  title: string;
  model: ModelSpec;
  status: FitStatus | 'refused';
  logLikelihood: number | null;
  parameterCount: number | null;
  criteria: Criteria | null;
  warnings: Warning[];
  /** Why it was refused. */
  reason?: string;
}

/** The document that `select` prints. Every candidate was fitted to the same n observations; the best comes first. */
export interface SelectionResult {
  id: number;
  kind: 'selection';
  data: DataDescription;
  n: number;
  criterion: keyof Criteria;
  candidates: Candidate[];
}
