import { execFileSync } from 'node:child_process';
import { scratch } from '../product';
import { milliseconds, overRounds } from '../timing';

const PRICES = 'node_modules/vega-datasets/data/sp500-2000.csv';
const IN_R = `suppressMessages(library(tseries)); print(summary(garch(100 * diff(log(read.csv("${PRICES}")$adjclose)), trace = FALSE)))`;
const TURNS = 21;

function wholeProcess(program: string, args: string[]): number {
  const options = { env: { ...process.env, VOLLAB_HOME: scratch }, stdio: 'ignore' } as const;
  return milliseconds(() => execFileSync(program, args, options));
}

export function compareCommands(): void {
  const turn = () => ({
    rscript: wholeProcess('Rscript', ['-e', IN_R]),
    own: wholeProcess(process.execPath, ['bin/vollab.js', 'fit', PRICES, '--model', 'garch', '--mean', 'zero']),
  });
  const first = turn();
  const turns = Array.from({ length: TURNS }, turn);
  console.log('Reading a price file, fitting GARCH(1,1) and printing it, as a whole process:');
  console.table({
    'Rscript ms': overRounds(turns, ({ rscript }) => rscript),
    'Vollab ms': overRounds(turns, ({ own }) => own),
    'Rscript/Vollab': overRounds(turns, ({ rscript, own }) => rscript / own),
    'Vollab ms the first time after a build': Math.round(first.own),
  });
}
