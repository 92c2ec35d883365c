import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  backtestSettingsSchema,
  FORECAST_DEFAULTS,
  LEVEL_LIMITS,
  MAX_HORIZON,
  PATH_LIMITS,
} from '@shared/risk-requests';
import { RISK_METHODS, WINDOW_KINDS, WINDOW_LIMITS } from '@shared/risk-requests';
import type { BacktestRequest, ForecastOptions } from '@shared/risk-requests';
import { defaultsOf, listed, parseDecimal, wholeNumber } from './arguments';

function parseLevel(text: string): number {
  const level = parseDecimal(text);
  if (level >= LEVEL_LIMITS.least && level <= LEVEL_LIMITS.most) return level;
  throw new InvalidArgumentError(
    `It must be the probability of the tail, from ${LEVEL_LIMITS.least} to ${LEVEL_LIMITS.most}: 0.01 for a 99% VaR.`,
  );
}

function addWithWeights(command: Command, group: string, options: Option[]): Command {
  const weights = new Option('--weights <a,b,…>', "a portfolio's, one for each series (default: equal)").argParser(
    listed(parseDecimal),
  );
  for (const option of [...options, weights]) command.addOption(option.helpGroup(group));
  return command;
}

export function addForecastOptions(command: Command): Command {
  const { horizon, levels } = FORECAST_DEFAULTS;
  return addWithWeights(command, 'Forecast:', [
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
  const { horizon, level: levels, paths, seed, weights } = command.opts();
  return { horizon, levels, paths, seed, weights };
}

export function addBacktestOptions(command: Command): Command {
  const defaults = defaultsOf(backtestSettingsSchema);
  return addWithWeights(command, 'Backtest:', [
    new Option('--window <n>', 'the returns that each refit uses')
      .argParser(wholeNumber(WINDOW_LIMITS.least, WINDOW_LIMITS.most))
      .default(defaults.window),
    new Option('--window-kind <kind>', 'an expanding window starts at --window')
      .choices(WINDOW_KINDS)
      .default(defaults.windowKind),
    new Option('--refit-every <n>', 'periods between refits')
      .argParser(wholeNumber(1, WINDOW_LIMITS.most))
      .default(defaults.refitEvery),
    new Option('--level <p>', 'the probability of the tail').argParser(parseLevel).default(defaults.level),
    new Option('--method <name>', 'historical is filtered historical simulation')
      .choices(RISK_METHODS)
      .default(defaults.method),
    new Option('--independent-refits', 'search every window in full, not from the last estimates'),
  ]);
}

export function backtestOptionsOf(command: Command): Partial<BacktestRequest> {
  const { window, windowKind, refitEvery, level, method, independentRefits, seed, weights } = command.opts();
  return { window, windowKind, refitEvery, level, method, independentRefits, seed, weights };
}
