// What a second thread gives a study, beside what a second process gives it, which is all that the machine has to give.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratch } from './product';
import { overRounds } from './timing';

const ROUNDS = 3;
/** Long enough that a second of compiling, which each thread repeats, is a small part. */
const STUDIES: [string, number][] = [
  ['egarch-size', 100_000],
  ['arch1-qmle --sizes 1000', 300_000],
];

/** The replications are shared equally among the processes. */
async function seconds(study: string, replications: number, threads: number, processes: number): Promise<number> {
  const words = `study ${study} --replications ${replications / processes} --threads ${threads} --json`.split(' ');
  const run = (_: unknown, index: number) =>
    promisify(execFile)(process.execPath, ['bin/vollab.js', ...words], {
      env: { ...process.env, VOLLAB_HOME: join(scratch, String(index)) },
    });
  const began = performance.now();
  await Promise.all(Array.from({ length: processes }, run));
  return (performance.now() - began) / 1000;
}

const rows = [];
for (const [study, replications] of STUDIES) {
  const rounds: Record<'one' | 'threads' | 'processes', number>[] = [];
  while (rounds.length < ROUNDS) {
    const one = await seconds(study, replications, 1, 1);
    rounds.push({
      one,
      threads: await seconds(study, replications, 2, 1),
      processes: await seconds(study, replications, 1, 2),
    });
  }
  rows.push({
    study,
    replications,
    's on one thread': overRounds(rounds, ({ one }) => one),
    'over two threads': overRounds(rounds, ({ one, threads }) => one / threads),
    'over two processes': overRounds(rounds, ({ one, processes }) => one / processes),
  });
}
console.table(rows);
