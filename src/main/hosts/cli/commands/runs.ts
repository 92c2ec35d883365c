import type { Command } from 'commander';
import { Refusal } from '@shared/errors';
import type { DataRun, FitRun, Run } from '@shared/records';
import { runsTable } from '@shared/views/data/record-tables';
import {
  comparisonDoubt,
  comparisonTable,
  comparisonVerdict,
  onSameObservations,
} from '@shared/views/fit/comparison-table';
import { runOutline } from '@shared/views/outlines';
import { parseId, repeated } from '../arguments';
import { print, printJson, printPieces, tell, tellNotes, tellWarnings, type OutputFlags } from '../output';
import type { Session } from '../session';
import { detailsCsv, writeRun } from '../text/runs';
import { resultCommand } from './command';
import { confirmDeletion, YES } from './confirm';
import { addRepairCommand } from './repair';
import { addRunFileCommands } from './run-files';

export function printRun(flags: OutputFlags, run: Run): void {
  tellWarnings(flags, runOutline(run).warnings);
  print(flags, run.result, (page) => writeRun(page, run));
  if (run.kind !== 'selection') return;
  const { candidates } = run.result;
  const ranked = candidates.filter(({ rank }) => rank !== null).length;
  if (ranked < candidates.length) {
    tell(
      'warning',
      `Only ${ranked} of the ${candidates.length} models are ranked; the rest were refused or did not converge.`,
    );
  }
}

/** A run that didn't converge is kept and printed, but the command fails. */
export function printNewRun(flags: OutputFlags, run: DataRun, show = () => printRun(flags, run)): void {
  tellNotes(flags, run.result.data, run.result.n);
  show();
  if (run.status === 'converged') return;
  if (run.kind === 'backtest')
    throw new Refusal(
      `The forecasts of run ${run.id} broke down, so its figures must not be used. Its warnings say why.`,
    );
  throw new Refusal(
    `Run ${run.id} did not converge, so its figures must not be used. Try a smaller model or more data.`,
  );
}

function asFit(run: Run): FitRun {
  if (run.kind === 'fit') return run;
  const remedy =
    run.kind === 'selection'
      ? `Fit one of its models with \`vollab fit --run ${run.id}\``
      : 'Choose a fit from `vollab runs`';
  throw new Refusal(`Run ${run.id} is a ${run.kind}, not a fit. ${remedy}.`);
}

export function printComparison(flags: OutputFlags, runs: Run[]): void {
  const fits = runs.map(asFit);
  const document = { sameObservations: onSameObservations(fits), fits: fits.map(({ result }) => result) };
  const [doubt, verdict] = [comparisonDoubt(fits), comparisonVerdict(fits)];
  if (flags.json && doubt) tell('warning', doubt);
  print(flags, document, (page) => {
    if (verdict) page.section('Verdict', [verdict.sentence], verdict.tone);
    page.table(comparisonTable(fits));
  });
}

function printDetails(flags: OutputFlags, run: Run): void {
  // CSV has no place for warnings, so they are told whatever the format.
  tellWarnings({ json: true }, runOutline(run).warnings);
  if (flags.json) printJson(run);
  else printPieces(detailsCsv(asFit(run)));
}

export function addRunCommands(program: Command, session: Session): void {
  resultCommand(program, 'runs', 'list the runs, newest first').action(async (flags) => {
    const runs = await session.call('listRuns', {});
    print(flags, runs, (page) =>
      runs.length > 0 ? page.table(runsTable(runs)) : page.sentence('No runs yet. Make one with `vollab fit FILE`.'),
    );
  });

  resultCommand(program, 'show', 'print a run again')
    .argument('<id>', 'a run', parseId)
    .option('--details', "a fit's volatility and residuals as CSV; with --json, the run with its data and all series")
    .action(async (id, flags) => {
      const run = await session.call('getRun', { id });
      if (run.data) tellNotes(flags, run.result.data, run.result.n);
      (flags.details ? printDetails : printRun)(flags, run);
    });

  resultCommand(program, 'compare', 'print fits side by side')
    .argument('<id...>', 'fits', repeated(parseId))
    .action(async (ids: number[], flags) => {
      printComparison(flags, await Promise.all(ids.map((id) => session.call('getRun', { id }))));
    });

  resultCommand(program, 'rename', 'rename a run')
    .argument('<id>', 'a run', parseId)
    .argument('<name>', 'its new name')
    .action(async (id, name, flags) => {
      const run = await session.call('renameRun', { id, name });
      print(flags, run, (page) => page.sentence(`Run ${id} is now "${run.name}".`));
    });

  resultCommand(program, 'delete', 'delete a run for good')
    .argument('<id>', 'a run', parseId)
    .option(...YES)
    .action(async (id, flags, command) => {
      // From the list, so that a run which is too damaged to read can still be deleted.
      const run = (await session.call('listRuns', {})).find((listed) => listed.id === id);
      if (run) await confirmDeletion(command, `run ${id} ("${run.name}")`, session.interrupted);
      await session.call('deleteRun', { id });
      print(flags, { deleted: id }, (page) => page.sentence(`Deleted run ${id}.`));
    });

  addRunFileCommands(program, session);
  addRepairCommand(program, session);
}
