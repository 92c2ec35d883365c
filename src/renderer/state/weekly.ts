import { recipeOf } from '@shared/models/recipe';
import type { BacktestRun, CorrelationRun, ForecastRun, Outcome, Run } from '@shared/records';
import { holdingsOptions } from '@shared/risk/holdings';
import { windowFor } from '@shared/risk/requests';
import { alerts } from './alerts.svelte';
import { library } from './library.svelte';
import { tasks } from './tasks.svelte';
import { workspace } from './workspace.svelte';

type JointRun = CorrelationRun | ForecastRun | BacktestRun;

const LABEL = 'Repeating on weekly returns';

/** Horizons and windows keep about their length in time. */
function askWeekly(run: JointRun): Promise<Outcome<Run>> {
  const request = { source: { type: 'run', id: run.id, weekly: true } as const, ...recipeOf(run) };
  if (run.kind === 'correlation')
    return tasks.call(LABEL, 'fitCorrelation', { ...request, model: run.result.assets[0].model });
  const { data, n, horizon = 1, holdings, seed } = run.result;
  const weeks = (periods: number): number => Math.max(1, Math.round((periods * 52) / data.frequency.periodsPerYear));
  const common = { ...request, ...holdingsOptions(holdings), horizon: weeks(horizon), seed };
  if (run.kind === 'forecast') return tasks.call(LABEL, 'forecast', { ...common, levels: run.result.levels });
  const { windowKind, method, refitEvery } = run.result;
  const [level, ...otherLevels] = (run.result.levels ?? [run.result]).map((each) => each.level);
  const design = { window: windowFor(weeks(n)), windowKind, refitEvery: weeks(refitEvery), method, level, otherLevels };
  return tasks.call(LABEL, 'backtest', { ...common, ...design });
}

/** Makes a run again from its own data summed by week, and shows it unless the user has gone on to other work. */
export async function repeatWeekly(run: JointRun): Promise<void> {
  const { analysis, screen } = workspace;
  const repeated = alerts.unwrap('Weekly returns could not be used', await askWeekly(run));
  await library.refresh();
  if (repeated && analysis === workspace.analysis && screen === workspace.screen) workspace.show(repeated);
}
