import { Option, type Command } from 'commander';
import type { z } from 'zod';
import {
  ESTIMATOR_NAMES,
  isWhittle,
  MAX_BOOTSTRAP,
  MAX_SEED,
  STABLE_CHOICES,
  WHITTLE_REGIONS,
} from '@shared/models/estimators';
import { ERROR_KINDS } from '@shared/models/spec';
import type { fitMethodSchema } from '@shared/requests';
import { wholeNumber } from './arguments';
import { correlationOptions } from './correlation-options';

export const parseSeed = wholeNumber(0, MAX_SEED);

export function stableOption(byDefault: string): Option {
  const description = `for EGARCH and Nelson: replace an unusable peak, and guard the filter on new returns (default: ${byDefault})`;
  return new Option('--stable <when>', description).choices(STABLE_CHOICES);
}

export function addEstimatorOptions(command: Command): Command {
  const options = [
    new Option('--estimator <name>', 'regularised adds weak priors; the Whittle estimators are for --model nelson')
      .choices(ESTIMATOR_NAMES)
      .default('mle'),
    stableOption('auto'),
    new Option('--se <kind>', 'the standard errors of mle (default: robust)').choices(ERROR_KINDS),
    new Option('--region <name>', 'where Whittle searches (default: stationary)').choices(WHITTLE_REGIONS),
    new Option('--bootstrap <n>', "samples for Whittle's standard errors; 0 for none (default: 200)").argParser(
      wholeNumber(0, MAX_BOOTSTRAP),
    ),
    new Option('--seed <n>', 'of whatever is simulated (default: 1)').argParser(parseSeed),
  ];
  for (const option of options) command.addOption(option.helpGroup('Estimation:'));
  return command;
}

/** How a model is estimated, and whether several series are fitted together. */
export function addMethodOptions(command: Command): Command {
  addEstimatorOptions(command);
  for (const option of correlationOptions()) command.addOption(option.helpGroup('Estimation:'));
  return command;
}

export function methodOf(command: Command): z.input<typeof fitMethodSchema> {
  const { estimator, stable, se, region, bootstrap, seed } = command.opts();
  return { estimator, stable, standardErrors: se, whittle: { region, bootstrap, seed } };
}

/** A sentence for each flag that was given, but that the estimator has no use for. */
export function ignoredMethodFlags(command: Command): string[] {
  const flags = command.opts();
  const unused = [
    ...(flags.estimator === 'mle' ? [] : ['se']),
    ...(isWhittle(flags.estimator) ? [] : ['region', 'bootstrap']),
  ];
  return unused
    .filter((name) => flags[name] !== undefined)
    .map((name) => `--${name} was ignored: it doesn't apply to --estimator ${flags.estimator}.`);
}
