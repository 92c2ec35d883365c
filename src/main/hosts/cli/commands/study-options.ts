import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { Refusal, VollabError } from '@shared/errors';
import { GENERATOR_NAMES } from '@shared/study/generators';
import type { GridPoint } from '@shared/study/grid';
import { MEASURE_NAMES } from '@shared/study/measures';
import { MAX_SHARDS, shardSchema, type Shard } from '@shared/study/plan';
import { LEAST_SIZE, MAX_PATH_VALUES, MAX_REPLICATIONS } from '@shared/study/schema';
import type { Exclusions, Study, StudyInput } from '@shared/study/schema';
import { listed, oneOf, parseId, wholeNumber } from '../arguments';
import { readJsonFile } from '../json-file';
import { parseSeed } from '../method-options';
import type { Session } from '../session';

const RULES = { explosive: 'explosive', 'non-invertible': 'nonInvertible', 'at-bound': 'atBound' } as const;
type RuleName = keyof typeof RULES;
const RULE_NAMES = Object.keys(RULES) as RuleName[];

/** The options that change a study's design. */
export const DESIGN_FLAGS = ['replications', 'sizes', 'seed', 'generator', 'truthFromRun', 'grid', 'null', 'measures'];
/** Those that need no new replications. */
export const VIEW_FLAGS = ['exclude', 'include', 'outliers', 'focus'];

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  const { data } = shardSchema.safeParse({ index, count });
  if (data) return data;
  throw new InvalidArgumentError(`It must be I/N, such as 3/8, with I from 1 to N, and N up to ${MAX_SHARDS}.`);
}

/** NAME=A,B… */
function parseGrid(text: string, earlier: Record<string, number[]> = {}): Record<string, number[]> {
  const [, name, list = ''] = /^([\w.]+)=(.*)$/.exec(text) ?? [];
  const values = list.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
  if (!values.every(Number.isFinite))
    throw new InvalidArgumentError('It must be a name, "=" and numbers, such as leverage1=0,-0.05.');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`${name} is given twice.`);
  return { ...earlier, [name]: values };
}

/** NAME=VALUE */
export function parseValues(text: string, earlier: GridPoint = {}): GridPoint {
  const [, name, value = ''] = /^([\w.]+)=(.*\S.*)$/.exec(text) ?? [];
  if (name && Number.isFinite(Number(value))) return { ...earlier, [name]: Number(value) };
  throw new InvalidArgumentError('It must be a name, "=" and a number, such as leverage1=0.');
}

/** Commander reads a null value as none given, so "none" is false. */
function parseOutliers(text: string): NonNullable<Exclusions['outliers']> | false {
  if (text === 'none') return false;
  const [, of, beyond] = /^(?:([\w.]+)=)?(\d+\.?\d*)$/.exec(text) ?? [];
  if (Number(beyond) >= 1) return { beyond: Number(beyond), ...(of && { of }) };
  throw new InvalidArgumentError('It must be a number of robust SDs from 1 up, such as 5 or rho12=5, or none.');
}

export function addStudyOptions(command: Command): Command {
  const design = [
    new Option('--replications <n>', `up to ${MAX_REPLICATIONS}`).argParser(wholeNumber(1, MAX_REPLICATIONS)),
    new Option('--sizes <a,b>', 'the sample sizes').argParser(listed(wholeNumber(LEAST_SIZE, MAX_PATH_VALUES))),
    new Option('--seed <n>', 'it decides every result').argParser(parseSeed),
    new Option('--generator <a,b>', GENERATOR_NAMES.join(', ')).argParser(listed(oneOf(GENERATOR_NAMES))),
    new Option('--truth-from-run <id>', 'take the estimates of a fit, or of a CCC or DCC run, as true').argParser(
      parseId,
    ),
    new Option('--grid <name=a,b>', 'true values to take in turn (repeatable)').argParser(parseGrid),
    new Option('--null <name=value>', 'a value to test (repeatable)').argParser(parseValues),
    new Option('--measures <a,b>', MEASURE_NAMES.join(', ')).argParser(listed(oneOf(MEASURE_NAMES))),
    new Option('--focus <a,b>', 'the quantities to give in full; also with --view').argParser(listed(String)),
  ];
  const rules = [
    new Option('--exclude <a,b>', `leave out replications that are ${RULE_NAMES.join(', ')}`).argParser(
      listed(oneOf(RULE_NAMES)),
    ),
    new Option('--include <a,b>', 'keep them in').argParser(listed(oneOf(RULE_NAMES))),
    new Option('--outliers <[name=]k>', 'leave out those beyond k robust SDs of the median; or none').argParser(
      parseOutliers,
    ),
  ];
  for (const option of design) command.addOption(option.helpGroup("In place of the study's own settings:"));
  for (const option of rules) command.addOption(option.helpGroup('Exclusion rules:'));
  return command;
}

/** The stated rules, with the changes that the flags ask for. */
export function exclusionsOf(command: Command, stated: Exclusions): Exclusions {
  const { exclude = [], include = [], outliers } = command.opts();
  const exclusions = { ...stated, ...(outliers !== undefined && { outliers: outliers || null }) };
  for (const name of RULE_NAMES) {
    if (exclude.includes(name) && include.includes(name))
      command.error(`error: ${name} can't be both excluded and included`);
    if (exclude.includes(name) || include.includes(name)) exclusions[RULES[name]] = exclude.includes(name);
  }
  return exclusions;
}

async function writtenStudy(name: string, session: Session): Promise<unknown> {
  const presets = await session.call('listStudyPresets', {});
  const preset = presets.find((each) => each.name === name);
  if (preset || existsSync(name)) return preset?.study ?? readJsonFile(name);
  throw new Refusal(
    `There is no file or preset named ${name}. The presets are ${presets.map((each) => each.name).join(', ')}.`,
  );
}

/** The preset or file that the command names, with the flags' changes, checked and with every default filled in. */
export async function studyOf(command: Command, session: Session): Promise<Study> {
  const [name] = command.args;
  const {
    replications,
    sizes,
    seed,
    generator: generators,
    truthFromRun,
    grid,
    null: nullValues,
    measures,
    focus,
  } = command.opts();
  const written = await writtenStudy(name, session);
  if (typeof written !== 'object' || !written || Array.isArray(written)) {
    throw new Refusal(`${name} must hold a JSON object. \`vollab study arch1-qmle --print\` gives an example.`);
  }
  const changes = Object.entries({
    replications,
    sizes,
    seed,
    generators,
    truthFromRun,
    grid,
    nullValues,
    measures,
    focus,
  }).filter(([, value]) => value !== undefined);
  const input = { ...written, ...(truthFromRun && { truth: undefined }), ...Object.fromEntries(changes) };
  const { study } = await session.call('checkStudy', input as StudyInput).catch((error: unknown) => {
    // A file that breaks the schema is bad input, not wrong usage.
    if (!(error instanceof VollabError) || error.failure.kind !== 'invalid') throw error;
    throw new Refusal(`In the study ${name}: ${error.message.replace(/^The request/, 'it')}`, error.failure.field);
  });
  return { ...study, exclusions: exclusionsOf(command, study.exclusions) };
}
