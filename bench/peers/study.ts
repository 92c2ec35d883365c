import { simulatePaths } from '@main/engine';
import { processSchema } from '@shared/models/process';
import { vollab, written } from '../product';
import { overRounds } from '../timing';
import { peerLines, shortfallAt } from './common';

const REPLICATIONS = 200_000;
const ROUNDS = 3;
const ARCH = { family: 'arch', mean: 'zero' } as const;

function ownMilliseconds(): number {
  const options = `--sizes 1000 --replications ${REPLICATIONS} --threads 1 --json`;
  return (1000 * vollab('study', 'arch1-qmle', ...options.split(' ')).seconds) / REPLICATIONS;
}

/** R's time is of a warm loop that keeps nothing; Vollab's is of a whole process that stores and summarises. */
export function compareStudies(): void {
  const truth = processSchema.parse({ assets: [{ model: ARCH, parameters: { omega: 1, arch1: 0.9 } }] });
  const returns = Array.from(simulatePaths(truth, { length: 1000, burnIn: 100, paths: 1, seed: 1 })[0][0]);
  const file = written('arch.csv', `r\n${returns.join('\n')}\n`);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    tseries: peerLines('Rscript', ['bench/peers/study.R', file]).tseries,
    own: ownMilliseconds(),
  }));
  const [, omega, arch1] = rounds[0].tseries;
  console.log(`Simulating and fitting ARCH(1) at T = 1,000; for Vollab, ${REPLICATIONS} replications on one thread:`);
  console.table({
    'tseries ms': overRounds(rounds, ({ tseries }) => tseries[0]),
    'Vollab ms': overRounds(rounds, ({ own }) => own),
    'tseries/Vollab': overRounds(rounds, ({ tseries, own }) => tseries[0] / own),
    'log-likelihood below Vollab, on one sample': shortfallAt(returns, ARCH, { omega, arch1 }),
  });
}
