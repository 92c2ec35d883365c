import type { Command } from 'commander';
import type { RequestOf } from '@shared/api';
import type { BacktestRun, ForecastRun } from '@shared/records';
import { backtestComparisonTable } from '@shared/views/backtest-tables';
import { parseId } from '../arguments';
import { importOptionsFrom } from '../import-options';
import { addMethodOptions, ignoredMethodFlags, methodOf, parseSeed } from '../method-options';
import { addModelOptions, ignoredOrders, modelOf } from '../model-options';
import { print, tell, tellWarnings } from '../output';
import { addBacktestOptions, addForecastOptions, backtestOptionsOf, forecastOptionsOf } from '../risk-options';
import type { Session } from '../session';
import { addSource, sourceOf } from '../source-options';
import { writeWarnings } from '../text/runs';
import { resultCommand } from './command';
import { printNewRun } from './runs';

const withFitOptions = (command: Command): Command => addSource(addMethodOptions(addModelOptions(command)));

async function fitRequestOf(command: Command): Promise<RequestOf<'fitCorrelation'>> {
  const { correlation } = command.opts();
  return { source: await sourceOf(command), model: modelOf(command), ...methodOf(command), correlation };
}

function printFitted(command: Command, run: ForecastRun | BacktestRun): void {
  const flags = command.opts();
  for (const sentence of [...ignoredOrders(command, run.result.recipe.model), ...ignoredMethodFlags(command)])
    tell('warning', sentence);
  if (flags.run && command.getOptionValueSource('model') === 'default') {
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
    .option('--seed <n>', 'of the simulated paths (default: 1)', parseSeed);
  addSource(addForecastOptions(command)).action(async (id, files: string[], flags) => {
    const namesData =
      files.length > 0 || flags.dataset || flags.run || Object.keys(importOptionsFrom(flags)).length > 0;
    const source = namesData ? await sourceOf(command, files) : undefined;
    printNewRun(
      flags,
      await session.call('applyRun', { id, source, refit: flags.refit, ...forecastOptionsOf(command) }),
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

export function addRiskCommands(program: Command, session: Session): void {
  for (const add of [addForecast, addApply, addBacktest]) add(program, session);
}
