import { InvalidArgumentError, Option, type Command } from 'commander';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { FAMILIES, FAMILY_NAMES } from '@shared/models/families';
import { IN_MEAN_TERMS, modelSchema, RANGE_MEASURES, type ModelInput, type ModelSpec } from '@shared/models/spec';
import { gridSchema, type Grid } from '@shared/requests';
import {
  defaultsOf,
  flagOf,
  listed,
  oneOf,
  parseAssignment,
  parseOrder,
  parseOrderRange,
  parseRegressor,
  repeated,
} from './arguments';

const ORDERS = {
  arch: 'lags of the shocks',
  garch: 'lags of the variance',
  shockMa: "the MA order of Nelson's form",
  ar: 'AR order of the mean',
  ma: 'MA order of the mean',
};
const ORDER_NAMES = Object.keys(ORDERS) as (keyof typeof ORDERS)[];

function addWithMeanAndRegressors(command: Command, options: Option[]): Command {
  const regressor = (place: string): Option =>
    new Option(`--${place}-regressor <name[@lag]>`, `a column or a weekday, in the ${place} (repeatable)`).argParser(
      repeated(parseRegressor),
    );
  const mean = new Option('--mean <kind>', 'the level of the mean').choices(['zero', 'constant']).default('constant');
  const stationary = new Option('--stationary', 'hold the estimates to a finite unconditional variance');
  const inMean = new Option('--in-mean <term>', 'add σ or σ² to the mean').choices(IN_MEAN_TERMS);
  const measure = new Option(
    '--measure <name>',
    `for realised and har: a column of realised variance, or one of ${RANGE_MEASURES.join(', ')} (default: garman-klass)`,
  );
  for (const option of [...options, stationary, mean, inMean, measure, regressor('mean'), regressor('variance')]) {
    command.addOption(option.helpGroup('Model:'));
  }
  return command;
}

/** What a model and a grid have in common. An order that wasn't given is left to the contract's default. */
function commonFields(command: Command): object {
  const flags = command.opts();
  return {
    ...Object.fromEntries(ORDER_NAMES.map((name) => [name, flags[name]])),
    ...(flags.stationary && { stationary: true }),
    ...(flags.inMean && { inMean: flags.inMean }),
    ...(flags.measure && { measure: flags.measure }),
    mean: flags.mean,
    meanRegressors: flags.meanRegressor,
    varianceRegressors: flags.varianceRegressor,
  };
}

function parseFamily(text: string): string {
  if (text !== 'auto') return oneOf(FAMILY_NAMES)(text);
  throw new InvalidArgumentError(
    'auto is a blend of models, which has no one fit. `vollab forecast --model auto` shows their estimates.',
  );
}

/** `auto` is a choice only where a forecast is made, but a fit knows it well enough to say so. */
export function addModelOptions(command: Command, { forecasts = false } = {}): Command {
  const defaults = defaultsOf(modelSchema);
  return addWithMeanAndRegressors(command, [
    forecasts
      ? new Option('--model <family>', 'the variance recursion, or auto, the recommended forecaster')
          .choices([...FAMILY_NAMES, 'auto'])
          .default(defaults.family)
      : new Option('--model <family>', 'the variance recursion')
          .choices(FAMILY_NAMES)
          .argParser(parseFamily)
          .default(defaults.family),
    new Option(
      '--dist <name>',
      'the shocks; normal by default, but ged for nelson and fiegarch, and t for score-egarch',
    ).choices(DISTRIBUTION_NAMES),
    ...ORDER_NAMES.map((name) =>
      new Option(`${flagOf(name)} <n>`, `${ORDERS[name]} (default: ${defaults[name]})`).argParser(parseOrder),
    ),
    new Option('--fix <name=value>', 'hold a parameter at a value (repeatable)').argParser(parseAssignment),
  ]);
}

export function modelOf(command: Command): ModelInput {
  const { model: family, dist: distribution, fix: fixed } = command.opts();
  return { ...commonFields(command), family, distribution, fixed };
}

/** A sentence for each order that was given, but that the fitted family doesn't have. */
export function ignoredOrders(command: Command, fitted: ModelSpec): string[] {
  return ORDER_NAMES.filter((name) => (command.opts()[name] ?? fitted[name]) !== fitted[name]).map(
    (name) => `${flagOf(name)} was ignored: ${FAMILIES[fitted.family].label} has no such order.`,
  );
}

export function addGridOptions(command: Command): Command {
  const defaults = defaultsOf(gridSchema);
  const names = (flags: string, choices: string[], chosen: string[]): Option =>
    new Option(flags, `any of ${choices.join(', ')} (default: ${chosen})`).argParser(listed(oneOf(choices)));
  return addWithMeanAndRegressors(command, [
    names('--model <families>', FAMILY_NAMES, defaults.families),
    names('--dist <names>', DISTRIBUTION_NAMES, defaults.distributions),
    ...ORDER_NAMES.map((name) =>
      new Option(`${flagOf(name)} <orders>`, `${ORDERS[name]}, as 1,2 or 1-3 (default: ${defaults[name]})`).argParser(
        listed(parseOrderRange),
      ),
    ),
  ]);
}

export function gridOf(command: Command): Partial<Grid> {
  const { model: families, dist: distributions } = command.opts();
  return { ...commonFields(command), families, distributions };
}
