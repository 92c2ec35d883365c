import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { link } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { writeNewUserFile } from '@main/hosts/user-files';
import { fileSource } from '../api/client';
import { priceRows, ROOT, scratchFolders } from '../fixtures';
import { startNode } from '../hosts/cli/process';
import { workbench } from './support';

vi.mock('node:fs/promises', { spy: true });

const { home, ask } = workbench();
const scratch = scratchFolders();
const report = (...args: string[]) =>
  startNode([join(ROOT, 'bin/vollab.js'), 'report', ...args], { VOLLAB_HOME: home }).ended;

describe('vollab report', () => {
  beforeAll(async () => void (await ask('fit', { source: fileSource(priceRows(300)), model: { family: 'garch' } })));

  it('writes the format of the extension, and replaces a file only with --force', async () => {
    const folder = scratch();
    const path = join(folder, 'report.PDF');
    writeFileSync(path, 'mine');
    expect(await report('1', '--out', path)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
    expect(readFileSync(path, 'latin1')).toBe('mine');
    const { status, stdout } = await report('1', '--out', path, '--force', '--json');
    expect([status, JSON.parse(stdout).format]).toEqual([0, 'pdf']);
    expect(readFileSync(path, 'latin1')).toMatch(/^%PDF.*%%EOF\n$/s);
    expect(readdirSync(folder)).toEqual(['report.PDF']);
  });

  it("writes data, and tells of the run's warnings", async () => {
    const path = join(scratch(), 'data.csv');
    expect((await report('1', '--data', '--out', path)).stderr).toMatch(/warning: The run has \d warning/);
    expect(readFileSync(path, 'utf8')).toMatch(/^date,return,residual,volatility,standardisedResidual\r\n2000-01-04,/);
  });

  it('writes one report of several runs, with the notes first and the fits side by side', async () => {
    const [source, folder] = [{ type: 'run', id: 1 } as const, scratch()];
    const forecast = await ask('forecast', { source, model: { family: 'garch' }, horizon: 1, paths: 1000 });
    const other = await ask('fit', { source, model: { family: 'gjr' } });
    writeFileSync(join(folder, 'notes.txt'), '\ufeff=Calm.\r\n\r\nNo change.');
    const words = ['--title', 'March', '--notes-file', join(folder, 'notes.txt'), '--out', join(folder, 'all.csv')];
    await report(String(forecast.id), '1', String(other.id), ...words);
    expect(readFileSync(join(folder, 'all.csv'), 'utf8')).toMatch(
      /^.?March\r[^]*Notes\r\n'=Calm.\r\nNo change[^]*#2 Forecast[^]*#1 GARCH[^]*#3 GJR[^]*The data[^]*The fits side by side[^]*In detail: #2[^]*vollab forecast/,
    );
  });

  it.each<[string[], string, number, string]>([
    [['1'], 'report.docx', 2, '.pdf, .html, .xlsx, .csv, .tex'],
    [['1', '--data'], 'data.pdf', 2, 'with --data'],
    [['9'], 'report.csv', 1, 'There is no run 9'],
    [['1'], 'absent/report.csv', 1, 'no such file or folder'],
  ])('refuses %j to %s, and leaves nothing', async (args, name, status, cause) => {
    const folder = scratch();
    const ending = await report(...args, '--out', join(folder, name));
    expect(ending).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(cause) });
    expect(readdirSync(folder)).toEqual([]);
  });
});

it.each([true, false])(
  'a new file never takes the place of a file, a folder or a link (hard links: %s)',
  async (can) => {
    if (!can) vi.mocked(link).mockRejectedValue(Object.assign(new Error('unsupported'), { code: 'EPERM' }));
    const folder = scratch();
    const write = (name: string, text: string) => writeNewUserFile(join(folder, name), Buffer.from(text));
    await write('file', 'first');
    mkdirSync(join(folder, 'folder'));
    symlinkSync(join(folder, 'absent'), join(folder, 'link'));
    for (const name of readdirSync(folder)) await expect(write(name, 'second')).rejects.toThrow(/already exists/);
    expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('first');
    expect(readdirSync(folder)).toEqual(['file', 'folder', 'link']);
  },
);
