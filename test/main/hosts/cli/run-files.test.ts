import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, scratchFolders } from '../../fixtures';
import { RUNS, withFixtureStore } from '../../store/fixture';
import { startNode, type Ending } from './process';

const scratch = scratchFolders();
const vollab = (VOLLAB_HOME: string, ...args: string[]): Promise<Ending> =>
  startNode([join(ROOT, 'bin/vollab.js'), ...args], { VOLLAB_HOME }).ended;

it('exports a run, replacing a file only with --force, and imports it elsewhere', async () => {
  const [here, there, out] = [withFixtureStore(scratch()), scratch(), join(scratch(), 'run.vollab')];
  const exporting = ['export', String(RUNS.study), '--out', out];
  writeFileSync(out, 'mine');
  expect(await vollab(here, ...exporting)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
  expect(readFileSync(out, 'utf8')).toBe('mine');
  expect(await vollab(here, ...exporting, '--force')).toMatchObject({ status: 0 });
  expect(JSON.parse((await vollab(there, 'import', out, '--json')).stdout)).toMatchObject({ id: 1, kind: 'study' });
});

it('deletes nothing for a script that has not said --yes', async () => {
  const home = withFixtureStore(scratch());
  const before = readFileSync(join(home, 'vollab.sqlite'));
  for (const words of [['delete'], ['datasets', 'delete']]) {
    expect(await vollab(home, ...words, '1')).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  }
  expect(readFileSync(join(home, 'vollab.sqlite')).equals(before)).toBe(true);
});
