import type { ViewRequest } from '@shared/operations/studies';
import type { StudyRun } from '@shared/results/study';
import { checkExclusions, checkNames } from '@shared/study/fields';
import { allQuantities, focusOf } from '@shared/study/focus';
import { isAt, planAt, type GridPoint } from '@shared/study/grid';
import type { CellKey } from '@shared/study/plan';
import type { SamplingDistribution } from '@shared/study/statistics';
import { studyWarnings } from '@shared/study/warnings';
import type { Context } from '../context';
import { mapCells } from './cells';

/** Of more sizes than this, only every second or third has its histograms kept. */
const MOST_DRAWN_SIZES = 12;

/** The run as it would be had its study stated these rules and this focus. Its figures are not yet theirs. */
export function asViewed(run: StudyRun, view: ViewRequest): StudyRun {
  const { exclusions = run.result.study.exclusions, focus = run.result.study.focus } = view;
  checkExclusions(exclusions, allQuantities(run.details.plan));
  checkNames('focus', focus, allQuantities(run.details.plan));
  const study = { ...run.result.study, exclusions, focus };
  return {
    ...run,
    result: { ...run.result, study },
    details: { ...run.details, plan: { ...run.details.plan, study } },
  };
}

export async function distributionsOf(
  run: StudyRun,
  { sampleSize, quantity, point }: { sampleSize: number; quantity: string; point?: GridPoint },
  context: Context,
): Promise<SamplingDistribution[]> {
  const { pool, control } = context;
  const [first] = planAt(run.details.plan, point).cells;
  const isChosen = (key: CellKey): boolean =>
    key.sampleSize === sampleSize && isAt(key, first.point) && isAt(key, point);
  const portrayed = await mapCells(
    run,
    context,
    (cells) => pool.run('portrayCells', { cells, quantities: [quantity] }, control),
    isChosen,
  );
  return portrayed.flatMap(({ key, value }) => value.map((portrait) => ({ ...key, ...portrait })));
}

/** The run with the statistics of its saved replications, and the distributions of its focus at the first point of any grid. */
export async function summarised(run: StudyRun, context: Context): Promise<StudyRun> {
  const { pool, control } = context;
  const { plan } = run.details;
  if (run.result.completed === 0) return run;
  const { sizes } = plan.study;
  const drawnIn = (key: CellKey): 'whole' | 'histogram' | null => {
    const fromLargest = sizes.length - 1 - sizes.indexOf(key.sampleSize);
    if (!isAt(key, plan.cells[0].point) || fromLargest % Math.ceil(sizes.length / MOST_DRAWN_SIZES) > 0) return null;
    return fromLargest === 0 ? 'whole' : 'histogram';
  };
  const summaries = await mapCells(run, context, (cells) =>
    pool.run('summariseCells', { cells, focus: focusOf(plan), drawn: cells.map(({ key }) => drawnIn(key)) }, control),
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
  const histograms = summaries.flatMap(({ key, value }) => value.histograms.map((each) => ({ ...key, ...each })));
  const warnings = studyWarnings(plan, cells);
  return {
    ...run,
    warningCount: warnings.length,
    result: { ...run.result, cells, warnings },
    details: { plan, distributions, histograms },
  };
}
