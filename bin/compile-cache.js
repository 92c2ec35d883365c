// Node's own compile cache is taken before a module runs, and so lacks nearly all of its functions, which V8 compiles
// at their first call. This one is taken after the work is done.
import { createRequire } from 'node:module';

// Importing a built-in module would also load everything that it defers.
const require = createRequire(import.meta.url);
const { mkdirSync, readFileSync, realpathSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const SUM_BYTES = 4;

/** V8 checks only its own version and the source's length: it would run stale or damaged code. */
const checksum = (source, code) => crc32(code, crc32(source));

function cachedCode(path, source) {
  try {
    const bytes = readFileSync(path);
    const code = bytes.subarray(SUM_BYTES);
    return bytes.readUInt32LE() === checksum(source, code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function saveCode(folder, chunks) {
  try {
    mkdirSync(folder, { recursive: true });
    for (const { cache, source, script } of chunks) {
      const code = script.createCachedData();
      const sum = Buffer.alloc(SUM_BYTES);
      sum.writeUInt32LE(checksum(source, code));
      writeFileSync(cache, Buffer.concat([sum, code]));
    }
  } catch {
    // Where the folder can't be written, commands only start more slowly.
  }
}

/** Runs a CommonJS bundle and the chunks beside it, with the code that its first success left in `cacheFolder`. */
export function runWithCache(entry, cacheFolder) {
  const main = realpathSync.native(entry);
  const folder = dirname(main);
  const requirePackage = createRequire(main);
  const chunks = new Map();

  function load(file) {
    if (chunks.has(file)) return chunks.get(file).module.exports;
    const source = readFileSync(file);
    const cache = join(cacheFolder, `${file.slice(folder.length + 1)}.bin`);
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
    const script = new Script(wrapped, { filename: file, cachedData: cachedCode(cache, source) });
    const module = { exports: {} };
    chunks.set(file, { cache, source, script, module });
    const requireAny = (id) => (id.startsWith('./') ? load(join(folder, id)) : requirePackage(id));
    script.runInThisContext()(module.exports, requireAny, module, file, folder);
    return module.exports;
  }

  process.on('exit', (status) => {
    const loaded = [...chunks.values()];
    if (status === 0 && loaded.some(({ script }) => script.cachedDataRejected !== false)) saveCode(cacheFolder, loaded);
  });
  load(main);
}
