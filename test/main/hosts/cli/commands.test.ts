import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { csv, priceRows, ROOT, scratchFolders } from '../../fixtures';
import { startNode, type Ending, type Running } from './process';

const scratch = scratchFolders();
const rows = priceRows(800);

function written(text: string, name = 'prices.csv'): string {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

const prices = written(csv(rows));

/** The command line with a store of its own. PRICES stands for the file of prices. */
function commandLine(home = scratch()) {
  const start = (line: string, ...more: string[]): Running => {
    const words = line.split(' ').map((word) => (word === 'PRICES' ? prices : word));
    return startNode([join(ROOT, 'bin/vollab.js'), ...words, ...more], { VOLLAB_HOME: home });
  };
  const run = (line: string, ...more: string[]): Promise<Ending> => start(line, ...more).ended;
  const text = async (line: string, ...more: string[]): Promise<string> => {
    const { status, stdout, stderr } = await run(line, ...more);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    start,
    run,
    text,
    json: async (line: string, ...more: string[]) => JSON.parse(await text(line, ...more, '--json')),
  };
}

describe.concurrent('the command line', () => {
  it('fits with every option, and shows the same run later', async () => {
    const { json, text } = commandLine();
    const fit = await json(
      'fit PRICES --model nelson --garch 1 --shock-ma 1 --dist t --mean zero --ar 1 --se opg --stable never --fix shape=8 ' +
        '--mean-regressor Monday --variance-regressor Range@1',
    );
    expect(fit).toMatchObject({ status: 'converged', n: 798, standardErrors: 'opg' });
    expect(fit.model).toMatchObject({ family: 'nelson', shockMa: 1, distribution: 't', mean: 'zero', ar: 1 });
    expect(fit.parameters).toMatchObject({ shape: { estimate: 8 }, varianceX1: { regressor: 'Range, lag 1' } });
    expect(await json('show 1')).toEqual(fit);
    expect(await text('show 1')).toMatch(/Estimates[^]*shockMa1[^]*Diagnostics/);
    const lines = (await text('show 1 --details')).trim().split('\n');
    const [date, firstReturn] = lines[1].split(',');
    expect([lines.length, date]).toEqual([799, rows[3][0]]);
    expect(Number(firstReturn)).toBeCloseTo(Math.log(Number(rows[3][1]) / Number(rows[2][1])), 12);
  });

  it('goes from a dataset to a selection, fits and tests', async () => {
    const { json, text } = commandLine();
    expect(await text('datasets add PRICES')).toContain('799 returns');
    const { candidates } = await json('select --dataset 1 --model garch,gjr --dist normal --arch 1 --garch 0-1');
    expect(candidates).toHaveLength(4);
    await text('datasets delete 1 --yes');
    await Promise.all([text('fit --run 1'), text('fit --run 1 --fix leverage1=0')]);
    const [ratio, wald, comparison] = await Promise.all([
      json('lr-test 2 3'),
      json('wald 2 mean=0 garch1=0.5'),
      json('compare 2 3'),
    ]);
    expect([ratio.degreesOfFreedom, wald.degreesOfFreedom, comparison.sameObservations]).toEqual([1, 2, true]);
    await text('delete 2 --yes');
    expect(await json('runs')).toMatchObject([{ id: 3 }, { id: 1, kind: 'selection' }]);
  });

  it('describes and tests a file without making a store', async () => {
    const home = join(scratch(), 'unused');
    const { json, text } = commandLine(home);
    expect(await text('describe PRICES')).toMatch(/Kurtosis[^]*Unit-root tests on log prices/);
    expect(await json('unit-root PRICES --of log-prices --lags 3')).toMatchObject({ n: 800, adf: { lags: 3 } });
    expect(existsSync(home)).toBe(false);
  });

  it('says in one line what it read, and the rest on request', async () => {
    const { run } = commandLine();
    const gappy = written(csv(rows.with(9, [rows[9][0], '', ''])), 'index.csv');
    const line = `note: Read Close from index.csv: 798 daily returns, ${rows[2][0]} to ${rows.at(-1)?.[0]}.`;
    for (const command of ['returns', 'describe', 'unit-root --of log-prices', 'fit']) {
      expect((await run(command, gappy)).stderr).toBe(`${line} Rows with no value are left out.\n`);
    }
    const { stderr } = await run('show 1 --verbose');
    expect(stderr.split('\n')).toEqual(
      expect.arrayContaining([line, 'note: Separator: comma.', expect.stringContaining(rows[9][0])]),
    );
  });

  it('prints serious warnings before the tables, and mild ones after', async () => {
    const halved = rows.slice(0, 300).map(([date, close], at) => [date, at > 150 ? String(+close / 2) : close]);
    const text = await commandLine().text('describe', written(csv(halved)));
    expect(text).toMatch(/^Data\n[^]*size of a split[^]*Kurtosis[^]*Unit-root[^]*short-sample/);
  });

  it('takes the plain differences of yields', async () => {
    const file = written('Date,Yield\n2020-01-02,0.25\n2020-01-03,0\n2020-01-06,-0.5\n');
    const { stdout, stderr } = await commandLine().run('returns --kind differences', file);
    expect(stdout).toMatch(/Change[^]*2020-01-03 +.0\.25[^]*2020-01-06 +.0\.5/);
    expect(stderr).toMatch(/Read Yield .*plain differences: 2 daily/);
  });

  it('lets several processes create and write one store at once', async () => {
    const { json } = commandLine();
    const added = await Promise.all([1, 2, 3].map((n) => json(`datasets add PRICES --periods-per-year ${n}`)));
    expect(added.map(({ id }) => id).sort()).toEqual([1, 2, 3]);
  });

  it('prints all of a large document, and is quiet when the reader stops', async () => {
    const { json, start } = commandLine();
    const file = written(`r\n${Array.from({ length: 30_000 }, (_, t) => Math.sin(t)).join('\n')}`);
    expect((await json('returns --kind log-returns', file)).series[0].returns).toHaveLength(30_000);
    const { child, firstLine, ended } = start('returns --kind log-returns', file);
    await firstLine;
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/error/i) });
  });

  it('keeps control characters in names from the terminal', async () => {
    const { run } = commandLine();
    const name = 'a\u001b[31m\u009b\u0007b';
    const file = written(csv(rows.with(0, ['Date', 'Close', name])), `${name}.csv`);
    const endings = [await run('fit', file), await run('rename 1', name)];
    endings.push(...(await Promise.all([run('runs'), run('show', name), run('fit', name)])));
    expect(endings.map(({ status }) => status)).toEqual([0, 0, 0, 2, 1]);
    for (const { stdout, stderr } of endings) {
      expect(stdout + stderr).toContain('a\ufffd[31m');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }
  });

  it.each([
    ['fit absent.csv', 1, /absent\.csv: there is no such file/],
    ['show 9 --json', 1, /no run 9/],
    ['fit PRICES --fix shape=5', 1, /shape.*--fix/],
    ['fit', 2, /name a file/],
    ['fit PRICES --arch 0', 2, /at least 1 for EGARCH.*--arch/],
    ['fit PRICES --run 1', 2, /not both/],
    ['fit --dataset 1 --from 2001-01-02', 2, /--from applies to a file/],
  ])('refuses `%s` with exit %i', async (line, code, cause) => {
    const { status, stdout, stderr } = await commandLine().run(line);
    expect([status, stdout]).toEqual([code, '']);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  // Windows has no signal to send: there the child is killed outright.
  it.skipIf(process.platform === 'win32')('cancels on Ctrl-C, and keeps nothing', async () => {
    const home = scratch();
    const { start, json } = commandLine(home);
    const { child, ended } = start('select PRICES --arch 1-6 --garch 1-6 --ar 0-5');
    await expect.poll(() => existsSync(join(home, 'vollab.sqlite')), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stdout: '' });
    expect(await json('runs')).toEqual([]);
  });
});
