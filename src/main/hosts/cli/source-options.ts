import { Option, type Command } from 'commander';
import type { DataSource } from '@shared/requests';
import { readUserFile } from '../user-files';
import { flagOf, parseId, repeated } from './arguments';
import { addImportOptions, importOptionsFrom } from './import-options';

/** FILE…, or --dataset or --run in its place, and the options that say how to read a file. */
export function addSource(command: Command): Command {
  command
    .argument('[file...]', 'prices or returns; several files are joined on their common dates')
    .addOption(
      new Option('--dataset <id>', 'use a stored dataset in place of a file (repeatable)')
        .argParser(repeated(parseId))
        .conflicts('run'),
    )
    .addOption(
      new Option('--run <id>', 'use the observations of an earlier run in place of a file').argParser(parseId),
    );
  const weekly = new Option('--weekly', 'sum the returns by week, as for markets that close at different hours');
  return addImportOptions(command).addOption(weekly.helpGroup('Reading the file:'));
}

async function namedSource(command: Command, paths: string[]): Promise<DataSource> {
  const flags = command.opts();
  const options = importOptionsFrom(flags);
  const type = (['dataset', 'run'] as const).find((name) => flags[name] !== undefined);
  if (!type) {
    if (paths.length === 0) command.error('error: name a file, or give --dataset ID or --run ID');
    return { type: 'files', files: await Promise.all(paths.map(readUserFile)), options };
  }
  if (paths.length > 0) command.error(`error: give a file or --${type}, not both`);
  // One series of a batch.
  if (type === 'run' && Object.keys(options).join() === 'series' && options.series?.length === 1)
    return { type, id: flags.run, series: options.series[0] };
  const [unusable] = Object.keys(options);
  if (unusable) {
    const remedy = type === 'run' ? "a run's observations don't change" : 'use `vollab datasets reread`';
    command.error(`error: ${flagOf(unusable)} applies to a file, not to --${type}: ${remedy}`);
  }
  if (type === 'run') return { type, id: flags.run };
  return flags.dataset.length > 1 ? { type: 'datasets', ids: flags.dataset } : { type, id: flags.dataset[0] };
}

export async function sourceOf(command: Command, paths: string[] = command.args): Promise<DataSource> {
  return { ...(await namedSource(command, paths)), ...(command.opts().weekly && { weekly: true }) };
}
