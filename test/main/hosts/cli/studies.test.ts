import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Store } from '@main/store';
import type { StudyRun } from '@shared/results/study';
import { smallStudy } from '../../engine/study/support';
import { ROOT, scratchFolders } from '../../fixtures';
import { startNode } from './process';

const folder = scratchFolders();
const start = (home: string, ...words: string[]) =>
  startNode([join(ROOT, 'bin/vollab.js'), ...words], { VOLLAB_HOME: home });
const vollab = (home: string, ...words: string[]) => start(home, ...words).ended;

function studyFile(study: unknown): string {
  const file = join(folder(), 'study.json');
  writeFileSync(file, JSON.stringify(study));
  return file;
}

it('resumes a killed study to the very document of an unbroken one', async () => {
  const [home, file] = [folder(), studyFile(smallStudy({ replications: 2500 }))];
  const running = start(home, 'study', file, '--json');
  const store = new Store(home);
  const saved = () => (store.runs.list().length > 0 ? (store.runs.get(1) as StudyRun).result.completed : 0);
  await expect.poll(saved, { interval: 5, timeout: 100_000 }).toBeGreaterThan(10);
  running.child.kill('SIGKILL');
  await running.ended;
  expect(saved()).toBeLessThan(2500);
  store.close();
  expect((await vollab(home, 'show', '1')).stdout).toMatch(/UNFINISHED/);
  const [resumed, unbroken] = await Promise.all([
    vollab(home, 'study', '--resume', '1', '--threads', '1', '--json'),
    vollab(folder(), 'study', file, '--json'),
  ]);
  expect(JSON.parse(resumed.stdout)).toMatchObject({ status: 'converged', completed: 2500 });
  expect(resumed.stdout).toBe(unbroken.stdout);
});

it('shards without a store, and merges to the same text', async () => {
  const design = ['study', 'arch1-qmle', '--replications', '9', '--sizes', '50,80', '--outliers', 'arch1=2'];
  const [unused, parts] = [join(folder(), 'home'), [1, 2].map((index) => join(folder(), `${index}.vollab`))];
  await Promise.all(parts.map((out, at) => vollab(unused, ...design, '--shard', `${at + 1}/2`, '--out', out)));
  expect(existsSync(unused)).toBe(false);
  const [merged, direct] = await Promise.all([vollab(folder(), 'merge', ...parts), vollab(folder(), ...design)]);
  expect(merged.stdout).toMatch(/beyond 2 robust SDs[^]*Accuracy: arch1/);
  expect(merged.stdout).toBe(direct.stdout);

  const again = [...design, '--shard', '2/2', '--out', parts[0]];
  const before = readFileSync(parts[0]);
  expect(await vollab(unused, ...again)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  expect(readFileSync(parts[0])).toEqual(before);
  expect(await vollab(unused, ...again, '--force')).toMatchObject({ status: 0 });
  expect(readFileSync(parts[0])).not.toEqual(before);
});

it('refuses a bad study or usage before it starts', async () => {
  const home = folder();
  const cases = [
    [[studyFile(smallStudy({ replications: 0 }))], 1, /"replications" must be at least 1/],
    [[studyFile({ ...smallStudy(), replicatons: 5 })], 1, /no setting named replicatons/],
    [['arch-qmle'], 1, /The presets are arch1-qmle/],
    [
      ['arch1-qmle', '--shard', '1/2', '--out', join(home, 'absent', 'part')],
      1,
      /Can't write .*part: there is no such/,
    ],
    [['arch1-qmle', '--shard', '0/2'], 2, /I from 1 to N/],
    [['--resume', '1', '--seed', '2'], 2, /cannot be used with/],
  ] as const;
  for (const [words, status, reason] of cases) {
    expect(await vollab(home, 'study', ...words)).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringMatching(reason),
    });
  }
  expect(existsSync(join(home, 'vollab.sqlite'))).toBe(false);
});
