import type { StudyRun } from '../../results/study';
import { allTests } from '../../study/focus';
import { valuesText } from '../../study/grid';
import { CRITERIA, levelsOf, TESTS } from '../../study/measures';
import type { PlannedTest } from '../../study/plan';
import type { TestStatistics } from '../../study/statistics';
import { numberCell, textCell, type TableDescription } from '../tables/table';
import { formatCount } from '../text/format';
import { cellRows, cellTable, ERRORS_NOTE, rateCell, rejectionFigures, type CellRow, type Figure } from './cell-table';
import type { Standpoint } from './sweep';

type TestRow = CellRow & TestStatistics;

export function testLabel({ result }: StudyRun, { test, asset }: PlannedTest): string {
  return TESTS[test] + (result.study.truth.assets.length > 1 ? ` (asset ${asset + 1})` : '');
}

export function claimOf({ result }: StudyRun, { test, hypothesis }: PlannedTest): string {
  if (!hypothesis) return test === 'jarque-bera' ? 'normal shocks' : 'the fitted model';
  return Object.keys(result.study.nullValues).length > 0 ? valuesText(hypothesis) : 'all the true values together';
}

function testsTable(
  run: StudyRun,
  where: Partial<Standpoint>,
  tests: PlannedTest[],
  [title, note]: string[],
): TableDescription {
  const rows = tests.flatMap((test) =>
    cellRows(run, where).flatMap((row) => {
      const statistics = row.cell.tests?.[test.name];
      return statistics ? { ...row, ...statistics, subject: testLabel(run, test) } : [];
    }),
  );
  const figures: Figure<TestRow>[] = [
    [
      'Null',
      ({ holds }) => textCell(holds === null ? 'unknown' : holds ? 'true' : 'false', holds ? undefined : 'muted'),
    ],
    ['Tested', ({ tested }) => numberCell(tested, formatCount)],
    ...rejectionFigures<TestRow>(levelsOf(run.result.study.level), (row) => row.rejectionRates),
  ];
  return cellTable(run, {
    title,
    heading: 'Test',
    rows,
    figures,
    notes: [`Rejections, in percent. ${note} ${ERRORS_NOTE}`],
  });
}

export function jointTestsTable(run: StudyRun, where: Partial<Standpoint> = {}): TableDescription {
  const all = run.details.plan.fits.flatMap(({ tests = [] }) => tests.filter(({ hypothesis }) => hypothesis));
  const claims = [...new Set(all.map((test) => claimOf(run, test)))].join('; or, for a fit with other parameters, of ');
  const note = `The tests are of ${claims}. The rate is the size where the null is true, and else the power.`;
  const tests = allTests(run.details.plan).filter(({ hypothesis }) => hypothesis);
  return testsTable(run, where, tests, ['Joint tests', note]);
}

export function residualTestsTable(run: StudyRun, where: Partial<Standpoint> = {}): TableDescription {
  const note =
    'These are the diagnostics of a fit, at 10 lags. The null is the fitted model, with normal shocks for Jarque-Bera. Where it is true the ' +
    'rate is the size. A false model may still be right in what a test looks at.';
  const tests = allTests(run.details.plan).filter(({ hypothesis }) => !hypothesis);
  return testsTable(run, where, tests, ['Residual tests', note]);
}

export function choicesTable(run: StudyRun, where: Partial<Standpoint> = {}): TableDescription {
  const rows = cellRows(run, where).flatMap((row) => (row.cell.chosen ? { ...row, ...row.cell.chosen } : []));
  const figures: Figure<(typeof rows)[number]>[] = [
    ['The truth', ({ isTruth }) => (isTruth ? textCell('yes', 'best') : textCell('no', 'muted'))],
    ['Compared', ({ compared }) => numberCell(compared, formatCount)],
    ...CRITERIA.map((name): (typeof figures)[number] => [`By ${name.toUpperCase()} (%)`, (row) => rateCell(row[name])]),
  ];
  const note =
    'The truth is the smallest candidate that contains the true model. No replication is left out here, and a fit that ' +
    `did not converge is passed over. ${ERRORS_NOTE}`;
  return cellTable(run, { title: 'Models chosen', rows, figures, notes: [note] });
}
