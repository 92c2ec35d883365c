// Vollab beside R's tseries and fGarch and gretl, on the same returns. It needs Debian's r-cran-tseries, r-cran-fgarch
// and gretl, and fails if a peer's optimum isn't Vollab's.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitModel } from '@main/engine';
import { estimate } from '@main/engine/estimation/estimate';
import { Search } from '@main/engine/estimation/search';
import { modelTitle } from '@shared/models/describe';
import { modelSchema, type ModelInput } from '@shared/models/spec';
import { scratch, vollab, written } from './product';
import { sp500Returns } from './sp500';
import { median, milliseconds, rounded, warmMilliseconds } from './timing';

/** Peers start their recursions differently, which moves the optimum by less than this much log-likelihood. */
const SAME_OPTIMUM = 0.01;
const REPLICATIONS = 100_000;

const returns = sp500Returns()
  .slice(0, 5030)
  .map((value) => 100 * value);
const sample = { returns, meanRegressors: [], varianceRegressors: [] };
const file = written('returns.csv', `r\n${returns.join('\n')}\n`);
const GARCH = { family: 'garch', mean: 'zero' } as const;

function peerLines(program: string, args: string[], cwd?: string): [string, number[]][] {
  const lines = execFileSync(program, args, { encoding: 'utf8', cwd })
    .split('\n')
    .map((line) => line.trim().split(' '));
  return lines.filter(([, time]) => Number(time) > 0).map(([name, ...numbers]) => [name, numbers.map(Number)]);
}

function ownFit(input: ModelInput): { title: string; time: number; withDiagnostics: number; passes: number } {
  const model = modelSchema.parse(input);
  const time = warmMilliseconds(() => estimate(new Search(sample), model, 'robust'), 300);
  const { problem, maximum } = estimate(new Search(sample), model, 'robust').solution;
  const objective = problem.objective();
  // A point is read once only, so each pass takes a new one.
  let nudges = 0;
  const pass = warmMilliseconds(() => {
    objective.value(maximum.x.map((value) => value + 1e-9 * nudges++));
    return objective.gradient();
  }, 300);
  const withDiagnostics = warmMilliseconds(() => fitModel(sample, model, 'robust'), 50);
  return { title: modelTitle(model), time, withDiagnostics, passes: time / pass };
}

copyFileSync('bench/peers/fit.inp', join(scratch, 'fit.inp'));
const { study: peerStudy, ...peers } = Object.fromEntries([
  ...peerLines('Rscript', ['bench/peers/fits.R', file]),
  ...peerLines('gretlcli', ['-b', 'fit.inp'], scratch),
]);
const [tseries] = peers.tseries;
const own = [GARCH, { family: 'garch' } as const, {}, { distribution: 'ged' } as const].map(ownFit);

const logLikelihoodAt = (fixed: Record<string, number>): number =>
  fitModel(sample, modelSchema.parse({ ...GARCH, fixed }), 'robust').estimation.logLikelihood;
console.log(`${own[0].title}, with standard errors, on ${returns.length} returns:`);
console.table(
  Object.entries(peers).map(([peer, [time, omega, arch1, garch1]]) => {
    const shortfall = logLikelihoodAt({}) - logLikelihoodAt({ omega, arch1, garch1 });
    if (!(shortfall > -1e-6 && shortfall < SAME_OPTIMUM)) process.exitCode = 1;
    return {
      peer,
      ms: rounded(time),
      'peer/Vollab': rounded(time / own[0].time),
      'log-likelihood below Vollab': rounded(shortfall),
    };
  }),
);
console.table(
  own.map(({ title, time, withDiagnostics, passes }) => ({
    model: title,
    ms: rounded(time),
    "tseries' GARCH/Vollab": rounded(tseries / time),
    passes: rounded(passes),
    'ms with all diagnostics': rounded(withDiagnostics),
  })),
);

const study = (threads: number): number =>
  vollab(
    'study',
    'arch1-qmle',
    '--sizes',
    '1000',
    '--replications',
    String(REPLICATIONS),
    '--threads',
    String(threads),
    '--json',
  ).seconds;
const [oneThread, twoThreads] = [study(1), study(2)];
const perReplication = (1000 * oneThread) / REPLICATIONS;
console.log(
  `Simulating and fitting ARCH(1) at T = 1,000; for Vollab, ${REPLICATIONS} replications as a whole process:`,
);
console.table([
  {
    'tseries ms': rounded(peerStudy[0] / 1000),
    'Vollab ms': rounded(perReplication),
    'tseries/Vollab': rounded(peerStudy[0] / 1000 / perReplication),
    'one thread/two': rounded(oneThread / twoThreads),
  },
]);

const PRICES = 'node_modules/vega-datasets/data/sp500-2000.csv';
const inR = `suppressMessages(library(tseries)); print(summary(garch(100 * diff(log(read.csv("${PRICES}")$adjclose)), trace = FALSE)))`;
const wholeProcess = (program: string, args: string[]): number => {
  const options = { env: { ...process.env, VOLLAB_HOME: scratch }, stdio: 'ignore' } as const;
  return median(Array.from({ length: 15 }, () => milliseconds(() => execFileSync(program, args, options))));
};
const rscript = wholeProcess('Rscript', ['-e', inR]);
const command = wholeProcess(process.execPath, ['bin/vollab.js', 'fit', PRICES, '--model', 'garch', '--mean', 'zero']);
console.log('Reading a price file, fitting GARCH(1,1) and printing it, as a whole process:');
console.table([
  { 'Rscript ms': rounded(rscript), 'Vollab ms': rounded(command), 'Rscript/Vollab': rounded(rscript / command) },
]);
