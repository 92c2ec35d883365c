import { Option, type Command } from 'commander';
import { Refusal, toFailure } from '@shared/errors';
import { MAX_THREADS } from '@shared/operations/studies';
import type { StudyRun } from '@shared/results/study';
import { GENERATOR_NAMES } from '@shared/study/generators';
import { shardStretch } from '@shared/study/plan';
import { MAX_PATH_VALUES, MAX_REPLICATIONS, type Study } from '@shared/study/schema';
import { presetsTable } from '@shared/views/study/design';
import { readUserFile } from '../../user-files';
import { flagOf, parseId, wholeNumber } from '../arguments';
import { print, printJson, tell, type OutputFlags } from '../output';
import type { Session } from '../session';
import { resultCommand } from './command';
import { FORCE, outFile } from './out-file';
import { printNewRun, printRun } from './runs';
import {
  addStudyOptions,
  DESIGN_FLAGS,
  exclusionsOf,
  parseShard,
  parseValues,
  studyOf,
  VIEW_FLAGS,
} from './study-options';

function printStudy(flags: OutputFlags, run: StudyRun): void {
  printRun(flags, run);
  if (run.status !== 'not-converged') return;
  throw new Refusal(
    `Not one replication of study ${run.id} could be used. Its warnings say why; change the model or the rules.`,
  );
}

async function runToEnd(id: number, command: Command, session: Session): Promise<void> {
  const flags = command.opts();
  const run = await session.call('runStudy', { id, threads: flags.threads }).catch((error: unknown) => {
    if (toFailure(error).kind !== 'refused')
      tell('note', `What was done is saved. \`vollab study --resume ${id}\` carries on.`);
    throw error;
  });
  printStudy(flags, run);
}

async function writeShard(study: Study, command: Command, session: Session): Promise<void> {
  const flags = command.opts();
  const { shard, threads, out = `part-${shard.index}-of-${shard.count}.vollab` } = flags;
  const write = await outFile(out, flags.force);
  await write(await session.call('runStudyShard', { ...study, shard, threads }));
  const { first, count } = shardStretch(shard, study.replications);
  const written = { file: out, shard, firstReplication: first + 1, lastReplication: first + count };
  print(flags, written, (page) => page.sentence(`Wrote replications ${first + 1} to ${first + count} to ${out}.`));
}

async function review(id: number, command: Command, session: Session): Promise<void> {
  const flags = command.opts();
  const run = await session.call('viewStudy', { id });
  const view = { id, exclusions: exclusionsOf(command, run.result.study.exclusions), focus: flags.focus };
  if (flags.keep) return printStudy(flags, await session.call('reviseStudy', view));
  const isChanged = VIEW_FLAGS.some((name) => flags[name] !== undefined);
  if (isChanged) tell('note', `Run ${id} keeps its own rules and focus. Add --keep to store this view as a new run.`);
  printRun(flags, isChanged ? await session.call('viewStudy', view) : run);
}

async function listPresets(command: Command, session: Session): Promise<void> {
  const [stray] = Object.keys(command.opts()).filter((name) => name !== 'json');
  if (stray)
    command.error(`error: ${flagOf(stray)} needs a preset or a study file; \`vollab study\` lists the presets`);
  const presets = await session.call('listStudyPresets', {});
  print(command.opts(), presets, (page) => page.table(presetsTable(presets)));
}

async function study(command: Command, session: Session): Promise<void> {
  const flags = command.opts();
  const stored = ['resume', 'view'].find((name) => flags[name] !== undefined);
  if (stored && command.args.length > 0) command.error(`error: give a study or --${stored}, not both`);
  if (flags.out !== undefined && !flags.shard) command.error('error: --out names the file of a --shard');
  if (flags.force && !flags.shard) command.error('error: --force replaces the file of a --shard');
  if (flags.keep && !flags.view) command.error('error: --keep stores a --view');
  if (flags.resume) return runToEnd(flags.resume, command, session);
  if (flags.view) return review(flags.view, command, session);
  if (command.args.length === 0) return listPresets(command, session);
  const stated = await studyOf(command, session);
  if (flags.print) return printJson(stated);
  if (flags.shard) return writeShard(stated, command, session);
  const { id } = await session.call('createStudy', stated);
  tell('note', `This is run ${id}. If it is stopped, \`vollab study --resume ${id}\` carries on.`);
  return runToEnd(id, command, session);
}

function addStudy(program: Command, session: Session): void {
  const command = resultCommand(program, 'study', 'run a Monte Carlo study; without one, list the presets').argument(
    '[study]',
    'a preset, or a study file',
  );
  const options = [
    new Option('--threads <n>', "the result doesn't depend on them (default: one for each core)").argParser(
      wholeNumber(1, MAX_THREADS),
    ),
    new Option('--print', 'check the study and print it as a file, in place of running it').conflicts('shard'),
    new Option('--resume <id>', 'carry on with an unfinished study')
      .argParser(parseId)
      .conflicts([...DESIGN_FLAGS, ...VIEW_FLAGS, 'view', 'shard', 'print']),
    new Option('--view <id>', 'summarise the saved replications again, perhaps with other rules or another focus')
      .argParser(parseId)
      .conflicts([...DESIGN_FLAGS, 'shard', 'print']),
    new Option('--keep', 'store that view as a new run'),
    new Option('--shard <i/n>', 'run part i of n, and write it to a file for `merge`').argParser(parseShard),
    new Option('--out <file>', "the shard's file (default: part-I-of-N.vollab)"),
    new Option(...FORCE),
  ];
  for (const option of options) command.addOption(option);
  addStudyOptions(command).action(() => study(command, session));
}

function addMerge(program: Command, session: Session): void {
  resultCommand(program, 'merge', "join a study's part files into one run")
    .argument('<part...>', 'every file that `study --shard` wrote')
    .action(async (paths: string[], flags) => {
      const files = [];
      // One at a time, as there may be more parts than a process can have open. Parts in several folders may share a name.
      for (const path of paths) files.push({ ...(await readUserFile(path)), name: path });
      printStudy(flags, await session.call('mergeStudy', { files }));
    });
}

function addReplication(program: Command, session: Session): void {
  resultCommand(program, 'replication', "fit one of a study's replications in full, and keep the run")
    .argument('<id>', 'a study', parseId)
    .argument('<number>', 'the replication, from 1', wholeNumber(1, MAX_REPLICATIONS))
    .option('--point <name=value>', 'of the grid (repeatable; default: the first)', parseValues)
    .option('--sample-size <n>', '(default: the largest)', wholeNumber(1, MAX_PATH_VALUES))
    .addOption(new Option('--generator <name>', "(default: the study's first)").choices(GENERATOR_NAMES))
    .option('--fit <n>', "which of the study's fits, from 1", wholeNumber(1, 100), 1)
    .option(
      '--asset <n>',
      'from 1 (default: the one whose residuals are furthest from a unit variance)',
      wholeNumber(1, 100),
    )
    .option('--by-likelihood', "in place of the fit's own estimator")
    .action(async (id, replication, flags) => {
      const { sizes, generators } = (await session.call('viewStudy', { id })).result.study;
      const { sampleSize = Math.max(...sizes), generator = generators[0], fit, asset, byLikelihood } = flags;
      const cell = { point: flags.point, sampleSize, generator, fit: fit - 1, asset: asset && asset - 1 };
      printNewRun(flags, await session.call('fitReplication', { id, replication, ...cell, byLikelihood }));
    });
}

export function addStudyCommands(program: Command, session: Session): void {
  for (const add of [addStudy, addMerge, addReplication]) add(program, session);
}
