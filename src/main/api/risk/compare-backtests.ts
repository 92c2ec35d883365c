import type { ValidRequestOf } from '@shared/api';
import { Refusal } from '@shared/errors';
import type { BacktestRun } from '@shared/records';
import { detailsBy, type BacktestComparison, type BacktestDetails, type ConfidenceSet } from '@shared/results/backtest';
import type { Warning, WarningCode } from '@shared/results/common';
import { levelsOf, type LevelRecord } from '@shared/risk/backtest-levels';
import type { Contest } from '../../engine';
import type { Context } from '../context';
import { runOfKind } from '../runs';

const GRAVE: WarningCode[] = ['not-converged', 'filter-breakdown', 'failed-refits', 'missing-forecasts', 'look-ahead'];

/** Each forecast's date, or without dates its row in the file. */
function placesOf({ data, result, details }: BacktestRun, byDate: boolean): (string | number)[] {
  const [{ dates, returns }] = data.series;
  const first = returns.length - result.n;
  return details.times.map((time) => (byDate && dates ? dates[first + time] : first + time));
}

/** Each record of forecasts, cut to the places that all of them have. */
export function inCommon(records: BacktestDetails[], places: (string | number)[][]): BacktestDetails[] {
  const sets = places.map((own) => new Set(own));
  return records.map((details, which) => {
    const isShared = places[which].map((place) => sets.every((set) => set.has(place)));
    return detailsBy((name) => details[name].filter((_, index) => isShared[index]));
  });
}

/** Backtests over their common periods, and at a level that they share if there is one. */
function contestOf(ids: number[], context: Context): Contest & { runs: BacktestRun[]; warnings: Warning[] } {
  if (new Set(ids).size < ids.length)
    throw new Refusal('A backtest can only be compared with another. Choose different runs.');
  const runs = ids.map((id) => runOfKind(id, ['backtest'], context));
  const all = `Runs ${ids.slice(0, -1).join(', ')} and ${ids.at(-1)}`;
  const [horizon, ...otherHorizons] = new Set(runs.map(({ result }) => result.horizon ?? 1));
  if (otherHorizons.length > 0)
    throw new Refusal(`${all} have different horizons. Backtest the models over the same one.`);

  const levels = runs.map(levelsOf);
  const at = (own: LevelRecord[], level?: number): LevelRecord | undefined =>
    own.find(({ scores }) => scores.level === level);
  const shared = levels[0].find(({ scores }) => levels.every((own) => at(own, scores.level)))?.scores.level;
  const records = levels.map((own) => at(own, shared) ?? own[0]);
  const byDate = runs.every(({ data }) => data.series[0].dates);
  const common = inCommon(
    records.map(({ details }) => details),
    runs.map((run) => placesOf(run, byDate)),
  );
  const [first] = common;
  if (first.times.length === 0)
    throw new Refusal(`${all} forecast no period in common. Backtest the models on the same data.`);
  const rounding =
    1e-9 * Math.sqrt(first.returns.reduce((total, value) => total + value * value, 0) / first.returns.length);
  if (common.some(({ returns }) => returns.some((value, t) => Math.abs(value - first.returns[t]) > rounding))) {
    throw new Refusal(
      `${all} forecast different returns. Backtest the models on the same data, with the same weights.`,
    );
  }
  return {
    runs,
    horizon,
    contenders: common.map((details, i) => ({ name: `Run ${ids[i]}`, level: records[i].scores.level, details })),
    warnings: runs.flatMap(({ id, result }) =>
      result.warnings
        .filter(({ code }) => GRAVE.includes(code))
        .map(({ code, message }) => ({ code, message: `Run ${id}: ${message}` })),
    ),
  };
}

const NO_COMMON_LOSS =
  'A column of value at risk has no variance, so it compares only by the quantile loss, which needs a level that all the runs have. Backtest them at one level.';

export async function compareBacktests({ ids }: { ids: number[] }, context: Context): Promise<BacktestComparison> {
  const { runs, warnings, ...contest } = contestOf(ids, context);
  const tests = await context.pool.run('compareBacktests', contest, context.control);
  if (!tests.qlike && !tests.quantileLoss) throw new Refusal(NO_COMMON_LOSS);
  const [first, second] = runs.map(({ id, name }) => ({ id, name }));
  return { runs: [first, second], forecasts: contest.contenders[0].details.times.length, ...tests, warnings };
}

export async function confidenceSet(
  request: ValidRequestOf<'confidenceSet'>,
  context: Context,
): Promise<ConfidenceSet> {
  const { runs, warnings, ...contest } = contestOf(request.ids, context);
  const hasVariances = runs.every(({ result }) => result.recipe);
  const { loss = hasVariances ? 'qlike' : 'quantile', seed } = request;
  if (loss === 'qlike' ? !hasVariances : new Set(contest.contenders.map(({ level }) => level)).size > 1) {
    throw new Refusal(
      hasVariances
        ? 'The quantile loss needs a level that all the runs have. Backtest them at one level.'
        : NO_COMMON_LOSS,
      'loss',
    );
  }
  const standings = await context.pool.run('standings', { ...contest, loss, seed }, context.control);
  const models = standings.map(({ pValue, inConfidenceSet, scores: { qlike, quantileLoss } }, i) => {
    const meanLoss = loss === 'qlike' ? (qlike as number) : quantileLoss;
    return { id: runs[i].id, title: runs[i].name, meanLoss, qlike, pValue, inConfidenceSet };
  });
  return {
    loss,
    forecasts: standings[0].scores.forecasts,
    models: models.sort((a, b) => a.meanLoss - b.meanLoss),
    warnings,
  };
}
