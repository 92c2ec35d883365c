import { InvalidArgumentError, Option, type Command } from 'commander';
import { FAMILY_NAMES } from '@shared/models/families';
import { rivalNamed, USUAL_RIVALS, type RecipeInput } from '@shared/models/rivals';
import {
  backtestSettingsSchema,
  FORECAST_DEFAULTS,
  LEVEL_LIMITS,
  LOG_UNITS,
  MAX_BACKTEST_HORIZON,
  MAX_HORIZON,
  OWN_UNITS,
  PATH_LIMITS,
  RISK_METHODS,
  WINDOW_KINDS,
  WINDOW_LIMITS,
  type BacktestRequest,
  type ForecastOptions,
  type HoldingsOptions,
} from '@shared/risk/requests';
import { defaultsOf, listed, parseDecimal, parseId, parseRegressor, repeated, wholeNumber } from './arguments';
import { correlationOptions } from './correlation-options';
import { parseSeed } from './method-options';

function parseLevel(text: string): number {
  const level = parseDecimal(text);
  if (level >= LEVEL_LIMITS.least && level <= LEVEL_LIMITS.most) return level;
  throw new InvalidArgumentError(
    `It must be the probability of the tail, from ${LEVEL_LIMITS.least} to ${LEVEL_LIMITS.most}: 0.01 for a 99% VaR.`,
  );
}

function addWithHoldings(command: Command, group: string, options: Option[]): Command {
  const holdings = [
    new Option('--positions <a,b,…>', 'the money held in each series, negative when short')
      .argParser(listed(parseDecimal))
      .conflicts('weights'),
    new Option('--weights <a,b,…>', "or each one's share of the portfolio's value (default: equal)").argParser(
      listed(parseDecimal),
    ),
    new Option('--log-unit <unit>', 'for positions, the unit of --kind log-returns (default: by their size)').choices(
      LOG_UNITS,
    ),
  ];
  for (const option of [...options, ...holdings]) command.addOption(option.helpGroup(group));
  return command;
}

export function holdingsOptionsOf(command: Command): HoldingsOptions {
  const { weights, positions, logUnit } = command.opts();
  return { weights, positions, logUnit };
}

export function addForecastOptions(command: Command): Command {
  const { horizon, levels } = FORECAST_DEFAULTS;
  return addWithHoldings(command, 'Forecast:', [
    new Option('--horizon <n>', `periods ahead, up to ${MAX_HORIZON} (default: ${horizon})`).argParser(
      wholeNumber(1, MAX_HORIZON),
    ),
    new Option('--level <p,…>', `probabilities of the tail (default: ${levels})`).argParser(listed(parseLevel)),
    new Option('--paths <n>', 'simulated paths (default: up to 100000, fewer for long horizons)').argParser(
      wholeNumber(PATH_LIMITS.least, PATH_LIMITS.most),
    ),
  ]);
}

export function forecastOptionsOf(command: Command): ForecastOptions {
  const { horizon, level: levels, paths, seed } = command.opts();
  return { horizon, levels, paths, seed, ...holdingsOptionsOf(command) };
}

function rollingOptions(windowDefault: string): Option[] {
  const defaults = defaultsOf(backtestSettingsSchema);
  return [
    new Option(
      '--window <n>',
      `the returns that each refit uses (default: ${defaults.window}${windowDefault})`,
    ).argParser(wholeNumber(WINDOW_LIMITS.least, WINDOW_LIMITS.most)),
    new Option('--window-kind <kind>', 'an expanding window starts at --window')
      .choices(WINDOW_KINDS)
      .default(defaults.windowKind),
    new Option('--refit-every <n>', 'periods between refits')
      .argParser(wholeNumber(1, WINDOW_LIMITS.most))
      .default(defaults.refitEvery),
    new Option('--horizon <n>', 'the periods that each forecast covers')
      .argParser(wholeNumber(1, MAX_BACKTEST_HORIZON))
      .default(defaults.horizon),
  ];
}

export function addBacktestOptions(command: Command): Command {
  const defaults = defaultsOf(backtestSettingsSchema);
  return addWithHoldings(command, 'Backtest:', [
    ...rollingOptions(''),
    new Option('--level <p,…>', `probabilities of the tail (default: ${defaults.level})`).argParser(listed(parseLevel)),
    new Option('--method <name>', 'historical is filtered historical simulation')
      .choices(RISK_METHODS)
      .default(defaults.method),
    new Option('--independent-refits', 'search every window in full, not from the last estimates'),
    new Option(
      '--var-column <name[@lag]>',
      "test your own value at risk in place of a model's (one for each level)",
    ).argParser(repeated(parseRegressor)),
    new Option(
      '--var-unit <unit>',
      "of that column: a share of the position's value, or log returns (default: value)",
    ).choices(OWN_UNITS),
  ]);
}

export function backtestOptionsOf(command: Command): Partial<BacktestRequest> {
  const { window, windowKind, refitEvery, horizon, method, independentRefits, seed, ...flags } = command.opts();
  const [level, ...otherLevels] = flags.level ?? [];
  const ownFigures = flags.varColumn && { columns: flags.varColumn, unit: flags.varUnit };
  return {
    window,
    windowKind,
    refitEvery,
    horizon,
    level,
    otherLevels,
    method,
    independentRefits,
    seed,
    ...holdingsOptionsOf(command),
    ownFigures,
  };
}

function parseRival(text: string): RecipeInput {
  const rival = rivalNamed(text);
  if (rival) return rival;
  throw new InvalidArgumentError(
    `"${text}" is no model. Write auto, ewma, or FAMILY[-SHOCKS][-regularised], such as gjr-t; the families are ${FAMILY_NAMES.join(', ')}.`,
  );
}

export function addRankOptions(command: Command): Command {
  return addWithHoldings(command, 'Ranking:', [
    new Option('--model <names>', `auto, ewma, or FAMILY[-SHOCKS][-regularised] (default: ${USUAL_RIVALS})`).argParser(
      listed(parseRival),
    ),
    new Option('--like <id>', "add a stored run's model, or a ranking's models (repeatable)").argParser(
      repeated(parseId),
    ),
    ...rollingOptions(', or half of a short sample'),
    new Option('--level <p>', 'the probability of the tail')
      .argParser(parseLevel)
      .default(defaultsOf(backtestSettingsSchema).level),
    ...correlationOptions(),
    new Option('--seed <n>', 'of the bootstrap and of simulated paths (default: 1)').argParser(parseSeed),
  ]);
}
