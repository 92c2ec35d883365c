import { Option, type Command } from 'commander';
import { Refusal } from '@shared/errors';
import { ERROR_KINDS } from '@shared/models/spec';
import type { Run } from '@shared/records';
import type { TestResult } from '@shared/results/common';
import { CRITERION_NAMES } from '@shared/views/fit-tables';
import { testsTable } from '@shared/views/test-table';
import { parseAssignment, parseId } from '../arguments';
import { addGridOptions, addModelOptions, gridOf, ignoredOrders, modelOf } from '../model-options';
import { print, tell, tellNotes, type OutputFlags } from '../output';
import type { Session } from '../session';
import { addSource, sourceOf } from '../source-options';
import { resultCommand } from './command';
import { printRun } from './runs';

/** A run that didn't converge is kept and printed, but the command fails. */
function printNewRun(flags: OutputFlags, run: Run): void {
  tellNotes(run.result.data);
  printRun(flags, run);
  if (run.status === 'converged') return;
  throw new Refusal(
    `Run ${run.id} did not converge, so its figures must not be used. Try a smaller model or more data.`,
  );
}

function printTest(flags: OutputFlags, title: string, test: TestResult): void {
  print(flags, test, (page) => page.table(testsTable(title, [test])));
}

function addFit(program: Command, session: Session): void {
  const command = resultCommand(program, 'fit', 'fit a model, and keep the run').addOption(
    new Option('--se <kind>', 'the standard errors').choices(ERROR_KINDS).default('robust'),
  );
  addSource(addModelOptions(command)).action(async (_, flags) => {
    const request = { source: await sourceOf(command), model: modelOf(command), standardErrors: flags.se };
    const run = await session.call('fit', request);
    for (const sentence of ignoredOrders(command, run.result.model)) tell('warning', sentence);
    printNewRun(flags, run);
  });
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
