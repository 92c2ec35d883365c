import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { ROOT, scratchFolders } from '../../fixtures';
import { startNode } from './process';

const scratch = scratchFolders();
const CACHE_MODULE = pathToFileURL(join(ROOT, 'bin/compile-cache.js')).href;

/** A bundle of two chunks, which prints a word, and exits with the status that it is given. */
function program(cacheName = 'cache') {
  const folder = scratch();
  const [entry, cache] = ['main.js', cacheName].map((name) => join(folder, name));
  const setWord = (word: string) => writeFileSync(join(folder, 'word.js'), `exports.word = () => '${word}';`);
  setWord('one');
  writeFileSync(
    entry,
    "require('node:fs').writeSync(1, require('./word.js').word()); process.exitCode = process.env.STATUS;",
  );
  const script = `(await import('${CACHE_MODULE}')).runWithCache(...${JSON.stringify([entry, cache])})`;
  const run = (STATUS = '0') => startNode(['--input-type=module', '-e', script], { STATUS }).ended;
  return { run, setWord, cached: join(cache, 'word.js.bin') };
}

const printing = (stdout: string) => ({ status: 0, stdout, stderr: '' });

it('keeps the code of the first success, and then only reads it', async () => {
  const { run, cached } = program();
  expect((await run('1')).status).toBe(1);
  expect(() => statSync(cached)).toThrow('ENOENT');
  expect(await run()).toEqual(printing('one'));
  utimesSync(cached, 0, 0);
  expect(await run()).toEqual(printing('one'));
  expect(statSync(cached).mtimeMs).toBe(0);
});

it('notices a source that changed but kept its length', async () => {
  const { run, setWord } = program();
  await run();
  setWord('two');
  expect(await run()).toEqual(printing('two'));
});

it.each([
  ['altered', (code: string) => code.replace('one', 'two')],
  ['cut short', (code: string) => code.slice(0, -20)],
  ['emptied', () => ''],
])('replaces code that was %s', async (_, damage) => {
  const { run, cached } = program();
  await run();
  const sound = readFileSync(cached, 'latin1');
  expect(damage(sound)).not.toBe(sound);
  writeFileSync(cached, damage(sound), 'latin1');
  expect(await run()).toEqual(printing('one'));
  expect(readFileSync(cached, 'latin1')).not.toBe(damage(sound));
});

it("runs where the cache can't be written", async () => {
  expect(await program('main.js/cache').run()).toEqual(printing('one'));
});
