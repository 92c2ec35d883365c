import { Option, type Command } from 'commander';
import type { RequestOf } from '@shared/api';
import type { ProcessInput } from '@shared/models/process';
import { MAX_SIMULATED_VALUES } from '@shared/requests';
import { simulatedColumns } from '@shared/results/simulation';
import { seriesCsv } from '@shared/views/data/series-csv';
import { parseId, wholeNumber } from '../arguments';
import { readJsonFile } from '../json-file';
import { parseSeed } from '../method-options';
import { print, printJson, printPieces } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';

async function originOf(command: Command): Promise<RequestOf<'simulate'>['from']> {
  const [spec] = command.args;
  const { run } = command.opts();
  if ((spec === undefined) === (run === undefined))
    command.error('error: name a model file, or give --run ID, but not both');
  return run ? { type: 'run', id: run } : { type: 'process', process: (await readJsonFile(spec)) as ProcessInput };
}

export function addSimulateCommand(program: Command, session: Session): void {
  const count = (least: number): ((text: string) => number) => wholeNumber(least, MAX_SIMULATED_VALUES);
  const command = resultCommand(program, 'simulate', 'draw log returns from a stated or fitted model, as CSV')
    .argument('[spec]', 'a JSON file that states the model')
    .option('--run <id>', 'use the estimates of a fit, or of a CCC or DCC run', parseId)
    .option('--length <n>', "returns in a path (default: the run's, or 1000)", count(1))
    .option('--burn-in <n>', 'draws to discard first (default: 1000)', count(0))
    .option('--paths <n>', 'independent paths (default: 1)', count(1))
    .option('--seed <n>', '(default: 1)', parseSeed)
    .option('--latent', "add each period's true volatility and standardised shock")
    .addOption(new Option('--keep', 'keep the path as a dataset, in place of printing it').conflicts('paths'));
  command.action(async (_, flags) => {
    const { length, burnIn, seed, latent } = flags;
    const request = { from: await originOf(command), length, burnIn, seed, latent };
    if (flags.keep) {
      const { id, name, n, createdAt } = await session.call('simulateDataset', request);
      return print(flags, { id, name, n, createdAt }, (page) => page.sentence(`Dataset ${id} is "${name}".`));
    }
    const simulation = await session.call('simulate', { ...request, paths: flags.paths });
    if (flags.json) return printJson(simulation);
    printPieces(seriesCsv(simulatedColumns(simulation.series)));
  });
}
