import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeData } from '@shared/views/data/reading-line';
import { summaryStatisticsTable } from '@shared/views/data/tables';
import { testsTable, unitRootTable } from '@shared/views/fit/test-table';
import { counted } from '@shared/views/text/format';
import { print, tellFindings, tellNotes, tellWarnings } from '../output';
import type { Session } from '../session';
import { addSource, sourceOf } from '../source-options';
import { correlogramTable, returnsTable, seriesSentences } from '../text/data';
import { writeWarnings } from '../text/runs';
import { resultCommand } from './command';

const TESTS_TITLE = 'Tests on the returns';

function parseLags(text: string): number | 'aic' {
  if (text === 'aic') return text;
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, or aic.');
}

function addReturns(program: Command, session: Session): void {
  const command = addSource(resultCommand(program, 'returns', 'print the log returns that a file gives'));
  command.action(async (_, flags) => {
    const data = await session.call('returns', { source: await sourceOf(command) });
    tellFindings(flags, data);
    print(flags, data, (page) => page.table(returnsTable(data)));
  });
}

function addDescribe(program: Command, session: Session): void {
  const command = addSource(resultCommand(program, 'describe', 'summarise and test a series before fitting it'));
  command.action(async (_, flags) => {
    const source = await sourceOf(command);
    const data = await session.call('returns', { source });
    const exploration = await session.call('explore', { source });
    const { summary, correlograms, tests, unitRoots, warnings } = exploration;
    const { series, unit, frequency, notes } = data;
    tellNotes(flags, describeData(data), summary.n);
    tellWarnings(flags, warnings);
    print(flags, { series: series[0].name, unit, frequency, ...exploration, notes }, (page) => {
      page.section('Data', seriesSentences(data)).table(summaryStatisticsTable(summary, data));
      page.table(correlogramTable(correlograms)).table(testsTable(TESTS_TITLE, tests));
      if (unitRoots.logPrices) page.table(unitRootTable('log-prices', unitRoots.logPrices));
      writeWarnings(page.table(unitRootTable('returns', unitRoots.returns)), warnings);
    });
  });
}

function addUnitRoot(program: Command, session: Session): void {
  const command = resultCommand(program, 'unit-root', 'run the ADF, Phillips-Perron and KPSS tests')
    .addOption(new Option('--of <values>', 'what to test').choices(['log-prices', 'returns']).default('returns'))
    .addOption(
      new Option('--trend <terms>', 'by default, a trend for ADF and PP and a constant for KPSS').choices([
        'none',
        'constant',
        'trend',
      ]),
    )
    .option('--lags <n>', "a number, or aic to choose ADF's; by default, each test's rule of thumb", parseLags)
    .addOption(new Option('--pp-statistic <name>', "Phillips and Perron's Z").choices(['alpha', 't']).default('alpha'));
  addSource(command).action(async (_, flags) => {
    const { of, trend, lags, ppStatistic } = flags;
    const options = { trend, lags, ppStatistic };
    const result = await session.call('unitRoot', { source: await sourceOf(command), of, options });
    tellNotes(flags, result.data, result.of === 'returns' ? result.n : result.n - 1);
    tellWarnings(flags, result.warnings);
    print(flags, result, (page) => {
      page.section('Data', [`${result.series}: ${counted(result.n, 'observation')}.`]);
      page.table(unitRootTable(result.of, result)).table(correlogramTable(result.correlograms));
      writeWarnings(page.table(testsTable(TESTS_TITLE, result.tests)), result.warnings);
    });
  });
}

export function addDataCommands(program: Command, session: Session): void {
  for (const add of [addReturns, addDescribe, addUnitRoot]) add(program, session);
}
