import { Command } from 'commander';
import { VERSION } from '@main/api/installation';
import { addBatchCommands } from './commands/batches';
import { addDataCommands } from './commands/data';
import { addDatasetCommands } from './commands/datasets';
import { addModelCommands } from './commands/models';
import { addPortfolioCommand } from './commands/portfolio';
import { addReportCommands } from './commands/reports';
import { addRiskCommands } from './commands/risk';
import { addRunCommands } from './commands/runs';
import { addServeCommand } from './commands/serve';
import { addSimulateCommand } from './commands/simulate';
import { addStudyCommands } from './commands/studies';
import { reportFailure } from './failures';
import { tell } from './output';
import { Session } from './session';
import { printable } from './text/characters';

const session = new Session();
const program = new Command('vollab')
  .description('An offline workbench for volatility models.')
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) });

addDataCommands(program.commandsGroup('Data:'), session);
addDatasetCommands(program, session);
addModelCommands(program.commandsGroup('Models:'), session);
addPortfolioCommand(program, session);
addRiskCommands(program.commandsGroup('Forecasts and risk:'), session);
addBatchCommands(program, session);
addSimulateCommand(program.commandsGroup('Simulation:'), session);
addStudyCommands(program, session);
addRunCommands(program.commandsGroup('Runs:'), session);
addReportCommands(program, session);
addServeCommand(program.commandsGroup('Other:'), session);
program.helpCommand(true);

let running: Command = program;
program.hook('preAction', (_, command) => {
  running = command;
});

process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has had enough, as `head` does, is no fault.
  if (error.code === 'EPIPE') return;
  tell('error', `The output could not be written (${error.code}). Check where it is sent.`);
  process.exitCode = 1;
});

/** Node ends when nothing is left to wait for, and would call that a success. */
function reportStall(): void {
  process.exitCode = reportFailure(new Error('The command stopped before it had finished.'), running);
}
process.once('beforeExit', reportStall);

// process.exit would cut short the output that a slow pipe hasn't taken yet.
void program
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = reportFailure(error, running);
  })
  .finally(() => {
    process.off('beforeExit', reportStall);
    return session.close();
  });
