// The built command line, on real disks and under real signals.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { Store } from '@main/store';
import { MIGRATIONS } from '@main/store/migrations';
import { httpCalls } from '../../../src/renderer/bridge/http-calls';
import { ROOT, scratchFolders } from '../fixtures';
import { startNode, type Running } from '../hosts/cli/process';
import { fixtureBytes, RUNS, withFixtureStore } from './fixture';

const scratch = scratchFolders();
const VOLLAB = join(ROOT, 'bin/vollab.js');
const SAMPLE = join(ROOT, 'resources/simulated-sample.csv');
const RUN_FILE = { name: 'run.vollab', bytes: fixtureBytes('vollab') };

const start = (home: string, ...args: string[]): Running => startNode([VOLLAB, ...args], { VOLLAB_HOME: home });
const works = ([program, ...args]: string[]): boolean => spawnSync(program, args).status === 0;

async function serve(home: string): Promise<Running & ReturnType<typeof httpCalls>> {
  const running = start(home, 'serve', '--no-open');
  onTestFinished(() => void running.child.kill());
  return { ...running, ...httpCalls(await running.firstLine) };
}

function soundIds(home: string): number[] {
  const store = new Store(home);
  expect(store.repair()).toBeNull();
  const ids = store.runs.list().map(({ id }) => id);
  store.close();
  return ids;
}

it('keeps every run that it had confirmed, whenever it is killed while saving', async () => {
  const home = scratch();
  const confirmed: number[] = [];
  for (const delay of [0, 1, 3]) {
    const window = await serve(home);
    const log = join(home, 'vollab.sqlite-wal');
    const written = (): number => (existsSync(log) ? statSync(log).mtimeMs : 0);
    const target = confirmed.length + 2;
    const save = async (): Promise<void> => {
      for (let left = 500; left > 0; left--) {
        const outcome = await window.call(left, 'importRun', { file: RUN_FILE }, () => undefined);
        if (!outcome.ok) return;
        confirmed.push(outcome.value.id);
      }
    };
    const saving = Promise.all([save(), save()]);
    await expect.poll(() => confirmed.length, { timeout: 60_000 }).toBeGreaterThanOrEqual(target);
    // The kill follows the start of a write to the log.
    for (const before = written(); written() === before;) await wait(0);
    if (delay > 0) await wait(delay);
    window.child.kill('SIGKILL');
    await Promise.all([saving, window.ended]);
    expect(existsSync(log)).toBe(true);
    expect(soundIds(home)).toEqual(expect.arrayContaining(confirmed));
  }
  expect(new Set(confirmed).size).toBe(confirmed.length);
});

it('serves the window and several commands at once, from the first launch', async () => {
  const home = join(scratch(), 'new');
  const window = await serve(home);
  const commands = [1, 2, 3].map(() => start(home, 'fit', SAMPLE, '--json').ended);
  const calls = [1, 2, 3].map((ticket) => window.call(ticket, 'importRun', { file: RUN_FILE }, () => undefined));
  const ids = [
    ...(await Promise.all(commands)).map(({ stdout }) => JSON.parse(stdout).id),
    ...(await Promise.all(calls)).map((outcome) => outcome.ok && outcome.value.id),
  ];
  expect(ids.sort()).toEqual([1, 2, 3, 4, 5, 6]);
  expect(await window.call(4, 'listRuns', {}, () => undefined)).toMatchObject({ value: { length: 6 } });
});

/** Root writes anywhere, until it gives up that capability. */
const AS_USER = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-all'] : ['env'];

/** Windows has no `env`, and its folders have no mode. */
const hasModes = works([...AS_USER, 'true']) && process.platform !== 'win32';
const run = (VOLLAB_HOME: string, ...args: string[]): object =>
  spawnSync(AS_USER[0], [...AS_USER.slice(1), process.execPath, VOLLAB, ...args], {
    env: { ...process.env, VOLLAB_HOME },
    encoding: 'utf8',
  });
const refusal = (cause: RegExp): object => ({ status: 1, stdout: '', stderr: expect.stringMatching(cause) });

it.skipIf(!hasModes).each(MIGRATIONS.map((_, at) => at + 1))(
  'reads a read-only store of format %i, names it as the cause, and writes once that is mended',
  (format) => {
    const home = withFixtureStore(scratch(), format);
    const file = join(home, 'vollab.sqlite');
    chmodSync(file, 0o444);
    expect(run(home, 'show', '1')).toMatchObject({ status: 0 });
    for (const command of [['fit', SAMPLE], ['repair']])
      expect(run(home, ...command)).toMatchObject(refusal(/because it is read-only/));
    expect(readFileSync(file).equals(fixtureBytes('sqlite', format))).toBe(true);
    chmodSync(file, 0o644);
    expect(run(home, 'fit', SAMPLE)).toMatchObject({ status: 0 });
    expect(readdirSync(home).filter((name) => !name.endsWith('.backup'))).toEqual(['vollab.sqlite']);
  },
);

it.skipIf(!hasModes)('refuses a read-only folder, and changes nothing in it', () => {
  const home = withFixtureStore(scratch());
  chmodSync(home, 0o555);
  onTestFinished(() => chmodSync(home, 0o755));
  expect(run(home, 'fit', SAMPLE)).toMatchObject(refusal(/can't be opened or written.*folder is read-only/));
  expect(run(join(home, 'new'), 'fit', SAMPLE)).toMatchObject(refusal(/can't be opened or written/));
  expect(run(withFixtureStore(scratch()), 'export', '1', '--out', join(home, 'a.vollab'))).toMatchObject(
    refusal(/permission was denied/),
  );
  expect(readdirSync(home)).toEqual(['vollab.sqlite']);
  expect(readFileSync(join(home, 'vollab.sqlite')).equals(fixtureBytes('sqlite'))).toBe(true);
});

/** A mount in a namespace of its own needs no root, and ends with its process. */
const PRIVATE = ['unshare', '--map-root-user', '--mount'];

it.skipIf(!works([...PRIVATE, 'mount', '-t', 'tmpfs', 'none', scratch()]))(
  'names a full disk, and carries on once there is room',
  () => {
    const home = withFixtureStore(scratch());
    const script = `
      vollab() { "$NODE" "$VOLLAB" "$@" 2>&1 >/dev/null | grep ^error || echo done; }
      mount -t tmpfs -o size=4m none "$VOLLAB_HOME" && cd "$VOLLAB_HOME" && cp "$KEPT/vollab.sqlite" . || exit
      cat /dev/zero > filler
      vollab fit "$SAMPLE"
      truncate -s -100K filler
      vollab fit "$SAMPLE"
      vollab study arch1-qmle --sizes 50 --replications 5000
      vollab export ${RUNS.correlation} --out run.vollab
      rm filler
      vollab study --resume 11
      ls -A
      cp vollab.sqlite "$KEPT"`;
    const env = { ...process.env, NODE: process.execPath, VOLLAB, SAMPLE, KEPT: home, VOLLAB_HOME: scratch() };
    const { stdout } = spawnSync(PRIVATE[0], [...PRIVATE.slice(1), 'sh', '-c', script], { env, encoding: 'utf8' });
    const full = expect.stringMatching(/disk.* is full/);
    expect(stdout.trim().split('\n')).toEqual([full, full, full, full, 'done', 'vollab.sqlite']);
    expect(soundIds(home)).toHaveLength(11);
  },
);

it('lets the user go on from a corrupt store, which is kept', async () => {
  const home = scratch();
  const corrupt = fixtureBytes('sqlite').subarray(0, -20_000);
  writeFileSync(join(home, 'vollab.sqlite'), corrupt);
  expect(await start(home, 'runs').ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/vollab repair/) });
  const { setAside } = JSON.parse((await start(home, 'repair', '--json').ended).stdout);
  expect(await start(home, 'show', '1').ended).toMatchObject({ status: 0 });
  expect(readFileSync(setAside).equals(corrupt)).toBe(true);
});
