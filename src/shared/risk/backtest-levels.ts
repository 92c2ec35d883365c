import type { BacktestRun } from '../records';
import type { BacktestDetails, LevelScores } from '../results/backtest';

export interface LevelRecord {
  scores: LevelScores;
  details: BacktestDetails;
}

/** A backtest at each of its levels. */
export function levelsOf({ result, details }: Pick<BacktestRun, 'result' | 'details'>): LevelRecord[] {
  return (result.levels ?? [result]).map((scores, index) => ({
    scores,
    details: { ...details, ...details.otherLevels?.[index - 1] },
  }));
}
