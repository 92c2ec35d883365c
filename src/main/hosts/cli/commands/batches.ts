import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import { Refusal, toFailure } from '@shared/errors';
import { AUTO } from '@shared/models/auto';
import { isDataFile, type BatchFile, type BatchSource } from '@shared/operations/batches';
import type { BatchRun } from '@shared/records';
import { readUserFile } from '../../user-files';
import { flagOf, parseDecimal, parseId } from '../arguments';
import { addImportOptions, importOptionsFrom } from '../import-options';
import { addEstimatorOptions, ignoredMethodFlags, methodOf } from '../method-options';
import { addModelOptions, ignoredOrders, modelOf } from '../model-options';
import { tell, type OutputFlags } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';
import { printRun } from './runs';

/** A folder stands for its files, by name; those of its own folders are left out. */
async function pathsIn(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => null))?.isDirectory()) return [path];
  const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw new Refusal(`Can't list ${path}: ${toFailure(error).message}.`);
  });
  const names = entries.filter((entry) => !entry.isDirectory() && isDataFile(entry.name)).map(({ name }) => name);
  if (names.length === 0) throw new Refusal(`${path} has no data file in it. Name the folder that holds the files.`);
  return names.sort().map((name) => join(path, name));
}

/** One at a time, as a process may have only so many files open. */
async function filesAt(paths: string[]): Promise<BatchFile[]> {
  const files: BatchFile[] = [];
  for (const path of (await Promise.all(paths.map(pathsIn))).flat()) {
    files.push(
      await readUserFile(path).catch((error: unknown) => ({ name: basename(path), fault: toFailure(error).message })),
    );
  }
  return files;
}

async function batchSourceOf(command: Command): Promise<BatchSource> {
  const flags = command.opts();
  const { allSeries = false, dataset, run } = flags;
  const options = importOptionsFrom(flags);
  if (dataset === undefined && run === undefined) {
    if (command.args.length === 0) command.error('error: name files or a folder, or give --dataset ID or --run ID');
    return { type: 'files', files: await filesAt(command.args), options, allSeries };
  }
  const [unusable] = command.args.length > 0 ? ['a file'] : Object.keys(options).map(flagOf);
  if (unusable) command.error(`error: ${unusable} can't go with --${run === undefined ? 'dataset' : 'run'}`);
  return run === undefined ? { type: 'dataset', id: dataset, allSeries } : { type: 'run', id: run };
}

function ignoredFlags(command: Command, { result: { recipe } }: BatchRun): string[] {
  if (recipe.model.family !== 'auto') return [...ignoredOrders(command, recipe.model), ...ignoredMethodFlags(command)];
  return command.options
    .filter(
      ({ helpGroupHeading = '', long }) => ['Model:', 'Estimation:'].includes(helpGroupHeading) && long !== '--model',
    )
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .map(({ long }) => `${long} was ignored: the recommended forecaster has no settings.`);
}

function printBatch(flags: OutputFlags, run: BatchRun): void {
  printRun(flags, run);
  const failed = run.result.rows.filter(({ status }) => status !== 'converged');
  for (const { name, reason = 'The fit did not converge.' } of flags.json ? failed : [])
    tell('warning', `${name}: ${reason}`);
  if (failed.some(({ reason }) => reason?.startsWith('The file holds')))
    tell('note', 'Add --all-series to fit every series of a file that has several.');
  if (run.status !== 'converged') throw new Refusal(`None of the series of run ${run.id} could be fitted.`);
}

export function addBatchCommands(program: Command, session: Session): void {
  const batch = resultCommand(program, 'batch', 'fit and forecast many series, each on its own dates: a watchlist')
    .argument('[path...]', 'files of prices or returns, or folders of them')
    .addOption(new Option('--all-series', 'every series of a wide or long file').conflicts('series'))
    .addOption(new Option('--dataset <id>', "a stored dataset's file").argParser(parseId).conflicts('run'))
    .option('--run <id>', 'the series of an earlier batch', parseId)
    .option('--level <p>', 'the probability of the tail (default: 0.01)', parseDecimal);
  addImportOptions(addEstimatorOptions(addModelOptions(batch, { forecasts: true }))).action(async (_, flags) => {
    const isAuto = flags.model === 'auto';
    const recipe = isAuto ? { model: AUTO } : { model: modelOf(batch), ...methodOf(batch) };
    const run = await session.call('batch', { source: await batchSourceOf(batch), ...recipe, level: flags.level });
    for (const sentence of ignoredFlags(batch, run)) tell('warning', sentence);
    printBatch(flags, run);
  });

  const update = resultCommand(
    program,
    'update',
    'repeat a batch on newer files: what changed, and which VaRs were breached',
  )
    .argument('<id>', 'a batch, or an update of one', parseId)
    .argument('<path...>', 'the newer files, or folders of them');
  addImportOptions(update).action(async (id, paths, flags) => {
    const request = { id, files: await filesAt(paths), options: importOptionsFrom(flags) };
    printBatch(flags, await session.call('updateBatch', request));
  });
}
