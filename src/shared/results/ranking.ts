import type { BacktestSettings, Recipe } from '../risk/requests';
import type { DataDescription, Holdings, TestResult, Warning } from './common';
import type { FitStatus } from './fit';

/** One forecaster's record. One that couldn't be backtested, or broke down, has no figures, and `reason` says why. */
export interface Rival {
  title: string;
  recipe: Recipe;
  qlike: number | null;
  pValue: number | null;
  inConfidenceSet: boolean;
  violations: number | null;
  kupiec: TestResult | null;
  quantileLoss: number | null;
  warnings: Warning[];
  reason?: string;
}

/** The document that `rank` prints. The ranked models, best first, share every period; the rest come last. */
export interface RankingResult extends Pick<
  BacktestSettings,
  'window' | 'windowKind' | 'refitEvery' | 'level' | 'horizon' | 'seed'
> {
  id: number;
  kind: 'ranking';
  status: FitStatus;
  data: DataDescription;
  n: number;
  holdings: Holdings;
  forecasts: number;
  models: Rival[];
  /** The place in `models` of the one to use: the best in the confidence set whose value at risk covers, or else the best. */
  recommended: number;
  warnings: Warning[];
}

export interface RankingDetails {
  times: number[];
  /** The QLIKE of each ranked model at each of the times. */
  losses: number[][];
}
