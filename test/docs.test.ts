// Runs the `vollab` commands in each page's sh blocks, in order, on an empty store and generated files.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { csv, ROOT, scratchFolders } from './main/fixtures';

const scratch = scratchFolders();
const PAGES = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);

/** The blocks that can't run in a test, and why. */
const NOT_RUN: [RegExp, string][] = [
  [/^#SBATCH|\bsbatch /m, 'it needs Slurm'],
  [/^vollab serve/m, 'it serves until it is stopped'],
];

const RETURNS = 1100;
const sample = readFileSync(join(ROOT, 'resources/simulated-sample.csv'), 'utf8').trim().split('\n').slice(1);
const cell = (row: number, column: number): string => sample[row].split(',')[column];

/** Each column is a stretch of the simulated sample's prices, from the row given. */
function table(starts: Record<string, number>, length = RETURNS): string {
  const row = (at: number): string[] => [cell(at, 0), ...Object.values(starts).map((start) => cell(start + at, 1))];
  return csv([['Date', ...Object.keys(starts)], ...Array.from({ length: length + 1 }, (_, at) => row(at))]);
}

const [first, second] = [table({ Close: 0 }), table({ Close: 1200 })];
const FILES = {
  ...{ 'prices.csv': first, 'a.csv': first, 'dax.csv': first },
  ...{ 'other.csv': second, 'b.csv': second, 'ftse.csv': second },
  'newer.csv': table({ Close: 0 }, RETURNS + 20),
  'stocks.csv': table({ AAPL: 0, MSFT: 1200 }),
  'with-vix.csv': table({ Close: 0, VIX: 1200 }),
};

/** Runs lines of sh in a folder, stopping at a failure. Resolves to whether any Node among them opened a socket. */
async function opensSocket(lines: string[], cwd: string): Promise<boolean> {
  const env = {
    ...process.env,
    NODE: process.execPath,
    NODE_OPTIONS: `--import=${pathToFileURL(join(ROOT, 'test/watch-sockets.js'))}`,
    VOLLAB: join(ROOT, 'bin/vollab.js'),
    VOLLAB_HOME: join(cwd, 'store'),
    VOLLAB_SOCKET_LOG: join(cwd, 'sockets.log'),
  };
  const script = ['vollab() { "$NODE" "$VOLLAB" "$@"; }', ...lines].join('\n');
  await promisify(execFile)('sh', ['-ec', script], { cwd, env, maxBuffer: Infinity });
  return existsSync(env.VOLLAB_SOCKET_LOG);
}

it('links only to files and headings that exist', () => {
  const anchors = (file: string): string[] =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https:)([\w./-]*)(?:#([^)]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const file = join(ROOT, path ? join(dirname(page), path) : page);
        return !existsSync(file) || (anchor && !anchors(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('the commands of the docs succeed, and open no socket', () => {
  for (const page of PAGES) {
    const text = readFileSync(join(ROOT, page), 'utf8');
    const commands = [...text.matchAll(/^```sh\n(.*?)^```/gms)].flatMap(([, block]) => {
      const lines = block
        .replaceAll('\\\n', '')
        .split('\n')
        .filter((line) => /(^|[|;&] *)vollab /.test(line));
      const reason = NOT_RUN.find(([pattern]) => pattern.test(block))?.[1];
      if (reason) it.skip(`${page}: a block is not run, as ${reason}`);
      return reason ? [] : lines;
    });
    if (commands.length === 0) continue;
    it(`${page}: ${commands.length} commands`, async () => {
      const folder = scratch();
      for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
      expect(await opensSocket(commands, folder)).toBe(false);
    });
  }

  it('would notice a command that fails, or a socket', async () => {
    await expect(opensSocket(['vollab show 1', 'true'], scratch())).rejects.toThrow(/no run 1/);
    const toItself = `const server = net.createServer().listen(0, "127.0.0.1", () =>
      net.connect(server.address().port, "127.0.0.1", process.exit))`;
    expect(await opensSocket([`"$NODE" -e '${toItself}'`], scratch())).toBe(true);
  });
});
