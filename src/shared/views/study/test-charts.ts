// The joint and residual tests, and the criteria's choices, over the grid or against T.
import type { StudyRun } from '../../results/study';
import { allTests } from '../../study/focus';
import { GENERATORS } from '../../study/generators';
import { CRITERIA } from '../../study/measures';
import { rateAt } from '../../study/statistics';
import type { ChartDescription } from '../charts/chart';
import { formatLevel } from '../text/format';
import { sourcesOf, Sweep, type Standpoint } from './sweep';
import { claimOf, testLabel } from './test-tables';
import { inPercent } from './trend-charts';

/** In points. A residual test whose rejections vary by less has no curve worth a chart. */
const LEAST_RISE = 10;

export function testCharts(run: StudyRun, standpoint?: Standpoint): ChartDescription[] {
  const { level } = run.result.study;
  const sweep = new Sweep(run, standpoint);
  return allTests(run.details.plan).flatMap((test) => {
    const sources = sourcesOf(run, undefined, ({ tests }) => inPercent(rateAt(tests?.[test.name], level)?.rate));
    const charts = sweep.chart(
      sources,
      {
        title: `${testLabel(run, test)} test against ${sweep.name}`,
        caption: `How often it rejects ${claimOf(run, test)} at ${formatLevel(level)}.`,
        y: { label: 'Rejected (%)', scale: 'number' },
      },
      [sweep.guide('Nominal level', 100 * level)],
    );
    return charts.filter(
      ({ traces }) => test.hypothesis || traces.some(({ y }) => Math.max(...y) - Math.min(...y) > LEAST_RISE),
    );
  });
}

export function choiceCharts(run: StudyRun, standpoint?: Standpoint): ChartDescription[] {
  const { generators } = run.result.study;
  const sweep = new Sweep(run, standpoint);
  const sources = CRITERIA.flatMap((criterion) => generators.map((generator) => ({ criterion, generator })));
  return sweep.chart(
    sources.map(({ criterion, generator }, colour) => ({
      label: criterion.toUpperCase() + (generators.length > 1 ? `, ${GENERATORS[generator]}` : ''),
      colour,
      read: (cell) =>
        cell.generator === generator && cell.chosen?.isTruth ? inPercent(cell.chosen[criterion].rate) : null,
    })),
    {
      title: `Right choices against ${sweep.name}`,
      caption: 'How often each criterion picks the smallest candidate that contains the true model.',
      y: { label: 'Picked the truth (%)', scale: 'number' },
    },
  );
}
