import type { StudyRun } from '@shared/results/study';
import { checkExclusions } from '@shared/study/fields';
import { allQuantities, focusOf } from '@shared/study/focus';
import type { CellKey } from '@shared/study/plan';
import type { Exclusions } from '@shared/study/schema';
import type { SamplingDistribution } from '@shared/study/statistics';
import { studyWarnings } from '@shared/study/warnings';
import type { Context } from '../context';
import { mapCells } from './cells';

/** The run as it would be had its study stated these rules. Its figures are not yet those of the rules. */
export function underRules(run: StudyRun, exclusions: Exclusions | undefined): StudyRun {
  if (!exclusions) return run;
  checkExclusions(exclusions, allQuantities(run.details.plan));
  const study = { ...run.result.study, exclusions };
  return {
    ...run,
    result: { ...run.result, study },
    details: { ...run.details, plan: { ...run.details.plan, study } },
  };
}

export async function distributionsOf(
  run: StudyRun,
  sampleSize: number,
  quantities: string[],
  context: Context,
): Promise<SamplingDistribution[]> {
  const { pool, control } = context;
  const isChosen = (key: CellKey): boolean => key.sampleSize === sampleSize;
  const portrayed = await mapCells(
    run,
    context,
    (cells) => pool.run('portrayCells', { cells, quantities }, control),
    isChosen,
  );
  return portrayed.flatMap(({ key, value }) => value.map((portrait) => ({ ...key, ...portrait })));
}

/** The run with the statistics of its saved replications, and the distributions of its focus at the largest size. */
export async function summarised(run: StudyRun, context: Context): Promise<StudyRun> {
  const { pool, control } = context;
  const { plan } = run.details;
  if (run.result.completed === 0) return run;
  const drawnIn = ({ sampleSize }: CellKey): string[] =>
    sampleSize === Math.max(...plan.study.sizes) ? focusOf(plan) : [];
  const summaries = await mapCells(run, context, (cells) =>
    pool.run('summariseCells', { cells, drawn: cells.map(({ key }) => drawnIn(key)) }, control),
  );
  const cells = summaries.map(({ key, value }) => ({
    ...key,
    estimator: plan.study.fits[key.fit].estimator,
    label: plan.fits[key.fit].label,
    ...value.summary,
  }));
  const distributions = summaries.flatMap(({ key, value }) =>
    value.portraits.map((portrait) => ({ ...key, ...portrait })),
  );
  const warnings = studyWarnings(plan, cells);
  return {
    ...run,
    warningCount: warnings.length,
    result: { ...run.result, cells, warnings },
    details: { plan, distributions },
  };
}
