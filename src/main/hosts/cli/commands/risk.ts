import { Option, type Command } from 'commander';
import type { RequestOf } from '@shared/api';
import { correlationSpecOf } from '@shared/correlation/spec';
import { Refusal } from '@shared/errors';
import { AUTO } from '@shared/models/auto';
import { hasModel, recipeOf } from '@shared/models/recipe';
import { rivalNamed, USUAL_RIVALS } from '@shared/models/rivals';
import type { BacktestRun, ForecastRun } from '@shared/records';
import { LOSSES } from '@shared/results/backtest';
import type { Recipe } from '@shared/risk/requests';
import { confidenceSetTable } from '@shared/views/backtest/ranking';
import { backtestComparisonTable } from '@shared/views/backtest/tables';
import { parseId, repeated } from '../arguments';
import { importOptionsFrom } from '../import-options';
import { addMethodOptions, ignoredMethodFlags, methodOf, parseSeed, stableOption } from '../method-options';
import { addModelOptions, ignoredOrders, modelOf } from '../model-options';
import { print, tell, tellWarnings } from '../output';
import {
  addBacktestOptions,
  addForecastOptions,
  addRankOptions,
  backtestOptionsOf,
  forecastOptionsOf,
  holdingsOptionsOf,
} from '../risk-options';
import type { Session } from '../session';
import { addSource, sourceOf } from '../source-options';
import { writeWarnings } from '../text/runs';
import { resultCommand } from './command';
import { printNewRun } from './runs';

const withFitOptions = (command: Command): Command =>
  addSource(addMethodOptions(addModelOptions(command, { forecasts: true })));

async function fitRequestOf(command: Command): Promise<RequestOf<'forecast'>> {
  const { model, ...flags } = command.opts();
  const recipe = model === 'auto' ? { model: AUTO } : { model: modelOf(command), ...methodOf(command) };
  return { source: await sourceOf(command), ...recipe, ...correlationSpecOf(flags) };
}

/** A sentence for each flag that was given, but that the run had no use for. */
function ignoredFlags(command: Command, { result: { recipe } }: ForecastRun | BacktestRun): string[] {
  if (recipe && recipe.model.family !== 'auto')
    return [...ignoredOrders(command, recipe.model), ...ignoredMethodFlags(command)];
  const isIdle = (option: Option): boolean =>
    ['Model:', 'Estimation:'].includes(option.helpGroupHeading ?? '')
      ? !recipe || !['model', 'seed', 'correlation', 'correlationDist', 'composite'].includes(option.attributeName())
      : !recipe && /^(window|refit|method|independent|weights|positions|log-unit)/.test(option.name());
  return command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli' && isIdle(option))
    .map(
      ({ long }) =>
        `${long} was ignored: ${recipe ? 'the recommended forecaster has no settings' : 'your own figures need no model'}.`,
    );
}

function printFitted(command: Command, run: ForecastRun | BacktestRun): void {
  const flags = command.opts();
  for (const sentence of ignoredFlags(command, run)) tell('warning', sentence);
  const isDefaultModel = run.result.recipe !== null && command.getOptionValueSource('model') === 'default';
  if (isDefaultModel)
    tell(
      'note',
      'This is the default model, EGARCH. `--model auto`, the recommended forecaster, usually forecasts better.',
    );
  if (flags.run && isDefaultModel) {
    const remedy =
      run.kind === 'forecast' ? `\`vollab apply ${flags.run}\` uses its model too` : 'state the model with --model';
    tell('note', `Only the data of run ${flags.run} were used; ${remedy}.`);
  }
  printNewRun(flags, run);
}

function addForecast(program: Command, session: Session): void {
  const command = resultCommand(program, 'forecast', 'fit a model, and forecast returns, volatility and risk');
  withFitOptions(addForecastOptions(command)).action(async () => {
    const request = { ...(await fitRequestOf(command)), ...forecastOptionsOf(command) };
    printFitted(command, await session.call('forecast', request));
  });
}

function addApply(program: Command, session: Session): void {
  const command = resultCommand(program, 'apply', "forecast with a stored run's model, from newer data or its own")
    .argument('<id>', 'a fit, a CCC or DCC run, or a forecast, whose settings are then the defaults', parseId)
    .option('--refit', 'estimate the model again on the new data')
    .addOption(stableOption("the run's"))
    .option('--seed <n>', 'of the simulated paths (default: 1)', parseSeed);
  addSource(addForecastOptions(command)).action(async (id, files: string[], flags) => {
    const namesData =
      files.length > 0 ||
      flags.dataset ||
      flags.run ||
      flags.weekly ||
      Object.keys(importOptionsFrom(flags)).length > 0;
    const source = namesData ? await sourceOf(command, files) : undefined;
    printNewRun(
      flags,
      await session.call('applyRun', {
        id,
        source,
        refit: flags.refit,
        stable: flags.stable,
        ...forecastOptionsOf(command),
      }),
    );
  });
}

function addBacktest(program: Command, session: Session): void {
  const command = resultCommand(program, 'backtest', "test a model's value at risk on returns that it hadn't seen");
  withFitOptions(addBacktestOptions(command)).action(async () => {
    const request = { ...(await fitRequestOf(command)), ...backtestOptionsOf(command) };
    printFitted(command, await session.call('backtest', request));
  });

  resultCommand(program, 'dm-test', 'test which of two backtests forecasts better (Diebold-Mariano)')
    .argument('<id>', 'a backtest', parseId)
    .argument('<other-id>', 'another, of the same returns', parseId)
    .action(async (first, second, flags) => {
      const comparison = await session.call('compareBacktests', { ids: [first, second] });
      tellWarnings(flags, comparison.warnings);
      print(flags, comparison, (page) =>
        writeWarnings(page.table(backtestComparisonTable(comparison)), comparison.warnings),
      );
    });
}

async function recipesOf(id: number, session: Session): Promise<Recipe[]> {
  const run = await session.call('getRun', { id });
  if (run.kind === 'ranking') return run.result.models.map(({ recipe }) => recipe);
  if (hasModel(run)) return [recipeOf(run)];
  throw new Refusal(
    `Run ${id} is a ${run.kind}, which has no one model. Choose a fit, a forecast or a backtest.`,
    'like',
  );
}

function addRank(program: Command, session: Session): void {
  const command = resultCommand(program, 'rank', 'backtest several forecasters on your data, and say which to use');
  addSource(addRankOptions(command)).action(async (_, { model, like = [], ...flags }) => {
    const stored = (await Promise.all(like.map((id: number) => recipesOf(id, session)))).flat();
    // One stored model alone is set against the usual rivals.
    const named = model ?? (stored.length > 1 ? [] : USUAL_RIVALS.map(rivalNamed));
    const { window, windowKind, refitEvery, horizon, level, seed } = flags;
    const spec = { ...(!flags.correlation && correlationSpecOf(stored[0] ?? {})), ...correlationSpecOf(flags) };
    const settings = { window, windowKind, refitEvery, horizon, level, seed, ...spec, ...holdingsOptionsOf(command) };
    printNewRun(
      flags,
      await session.call('rank', { source: await sourceOf(command), rivals: [...named, ...stored], ...settings }),
    );
  });

  resultCommand(program, 'mcs', "find the backtests that can't be told from the best (model confidence set)")
    .argument('<id...>', 'two or more backtests of the same returns', repeated(parseId))
    .addOption(
      new Option('--loss <name>', 'what scores a forecast (default: qlike, if every run has variances)').choices(
        LOSSES,
      ),
    )
    .option('--seed <n>', 'of the bootstrap (default: 1)', parseSeed)
    .action(async (ids: number[], flags) => {
      const found = await session.call('confidenceSet', { ids, loss: flags.loss, seed: flags.seed });
      tellWarnings(flags, found.warnings);
      print(flags, found, (page) => writeWarnings(page.table(confidenceSetTable(found)), found.warnings));
    });
}

export function addRiskCommands(program: Command, session: Session): void {
  for (const add of [addForecast, addApply, addBacktest, addRank]) add(program, session);
}
