import { Argument, Option, type Command } from 'commander';
import { correlationSpecOf } from '@shared/correlation/spec';
import { ADVICE_TOPICS } from '@shared/results/advice';
import type { TestResult } from '@shared/results/common';
import { CRITERION_NAMES } from '@shared/views/fit/tables';
import { testsTable } from '@shared/views/fit/test-table';
import { parseAssignment, parseId } from '../arguments';
import { addMethodOptions, ignoredMethodFlags, methodOf } from '../method-options';
import { addGridOptions, addModelOptions, gridOf, ignoredOrders, modelOf } from '../model-options';
import { print, tell, type OutputFlags } from '../output';
import type { Session } from '../session';
import { addSource, sourceOf } from '../source-options';
import { resultCommand } from './command';
import { printComparison, printNewRun } from './runs';

function printTest(flags: OutputFlags, title: string, test: TestResult): void {
  print(flags, test, (page) => page.table(testsTable(title, [test])));
}

function addFit(program: Command, session: Session): void {
  const command = resultCommand(program, 'fit', 'fit a model to one series or several, and keep the run');
  addSource(addMethodOptions(addModelOptions(command))).action(async (_, flags) => {
    const request = { source: await sourceOf(command), model: modelOf(command), ...methodOf(command) };
    const spec = correlationSpecOf(flags);
    if (!flags.correlation && Object.keys(spec).length > 0)
      command.error('error: --correlation-dist and --composite need --correlation');
    const run = flags.correlation
      ? await session.call('fitCorrelation', { ...request, ...spec })
      : await session.call('fit', request);
    const { model } = run.kind === 'fit' ? run.result : run.result.assets[0];
    for (const sentence of [...ignoredOrders(command, model), ...ignoredMethodFlags(command)])
      tell('warning', sentence);
    printNewRun(flags, run);
  });

  resultCommand(program, 'try', "fit again as a fit's diagnostics advise, and print the two side by side")
    .argument('<id>', 'a fit', parseId)
    .addArgument(new Argument('<advice>', "as the fit's verdict lists it").choices(ADVICE_TOPICS))
    .action(async (id, about, flags) => {
      const run = await session.call('followAdvice', { id, about });
      const earlier = await session.call('getRun', { id });
      printNewRun(flags, run, () => printComparison(flags, [earlier, run]));
    });

  resultCommand(program, 'refine', "fit a run's model by likelihood, starting from its estimates")
    .argument('<id>', 'a fit, usually by a Whittle estimator', parseId)
    .action(async (id, flags) => printNewRun(flags, await session.call('refineFit', { id })));
}

function addSelect(program: Command, session: Session): void {
  const command = resultCommand(program, 'select', 'fit a grid of models, and rank them').addOption(
    new Option('--criterion <name>', 'what to rank by').choices(CRITERION_NAMES).default('bic'),
  );
  addSource(addGridOptions(command)).action(async (_, flags) => {
    const request = { source: await sourceOf(command), grid: gridOf(command), criterion: flags.criterion };
    printNewRun(flags, await session.call('select', request));
  });
}

function addTests(program: Command, session: Session): void {
  resultCommand(program, 'wald', "test jointly that a fit's parameters have stated values")
    .argument('<id>', 'a fit', parseId)
    .argument('<name=value...>', 'such as leverage1=0', parseAssignment)
    .action(async (id, values, flags) => {
      printTest(flags, `Wald test on run ${id}`, await session.call('waldTest', { id, values }));
    });

  resultCommand(program, 'lr-test', 'test the smaller of two nested fits against the larger')
    .argument('<id>', 'a fit', parseId)
    .argument('<other-id>', 'another fit of the same observations', parseId)
    .action(async (first, second, flags) => {
      const test = await session.call('likelihoodRatioTest', { ids: [first, second] });
      printTest(flags, `Likelihood-ratio test of runs ${first} and ${second}`, test);
    });
}

export function addModelCommands(program: Command, session: Session): void {
  for (const add of [addFit, addSelect, addTests]) add(program, session);
}
