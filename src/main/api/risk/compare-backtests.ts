import { Refusal } from '@shared/errors';
import type { BacktestRun } from '@shared/records';
import { detailsBy, type BacktestComparison } from '@shared/results/backtest';
import type { Context } from '../context';
import { runOfKind } from '../runs';

/** Each forecast's date, or without dates its row in the file. */
function placesOf({ data, result, details }: BacktestRun, byDate: boolean): (string | number)[] {
  const [{ dates, returns }] = data.series;
  const first = returns.length - result.n;
  return details.times.map((time) => (byDate && dates ? dates[first + time] : first + time));
}

/** For each run, the indices of the forecasts that the other also made. */
function commonForecasts(runs: BacktestRun[]): number[][] {
  const byDate = runs.every(({ data }) => data.series[0].dates);
  const places = runs.map((run) => placesOf(run, byDate));
  return places.map((own, which) => {
    const other = new Set(places[1 - which]);
    return [...own.keys()].filter((index) => other.has(own[index]));
  });
}

export async function compareBacktests({ ids }: { ids: number[] }, context: Context): Promise<BacktestComparison> {
  if (ids[0] === ids[1]) throw new Refusal('A backtest can only be compared with another. Choose two different runs.');
  const runs = ids.map((id) => runOfKind(id, ['backtest'], context));
  const common = commonForecasts(runs);
  const pair = runs.map(({ id, result, details }, which) => ({
    name: `Run ${id}`,
    level: result.level,
    details: detailsBy((name) => common[which].map((index) => details[name][index])),
  }));
  const [first, second] = pair.map(({ details }) => details);
  const both = `Runs ${ids[0]} and ${ids[1]}`;
  if (first.times.length === 0)
    throw new Refusal(`${both} forecast no period in common. Backtest both models on the same data.`);
  if (first.returns.some((value, t) => Math.abs(value - second.returns[t]) > 1e-9 * first.volatility[t])) {
    throw new Refusal(
      `${both} forecast different returns. Backtest both models on the same data, with the same weights.`,
    );
  }
  const grave = ['not-converged', 'failed-refits', 'missing-forecasts', 'look-ahead'];
  return {
    runs: [
      { id: runs[0].id, name: runs[0].name },
      { id: runs[1].id, name: runs[1].name },
    ],
    forecasts: first.times.length,
    ...(await context.pool.run('compareBacktests', pair, context.control)),
    warnings: runs.flatMap(({ id, result }) =>
      result.warnings
        .filter(({ code }) => grave.includes(code))
        .map(({ code, message }) => ({ code, message: `Run ${id}: ${message}` })),
    ),
  };
}
