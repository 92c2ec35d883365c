// Compiles the engine's AssemblyScript into a module that any bundler or test can import, with its types.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCES = 'src/main/engine/kernels/assembly';
const TARGET = 'src/main/engine/kernels/compiled.ts';
const OPTIONS = [
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ...['--enable', 'simd', '--importMemory', '--noExportMemory', '--initialMemory', '2', '--bindings', 'raw'],
  // It warns of functions that pass SIMD values, though none of those is exported to JavaScript.
  ...['--disableWarning', '112'],
  // The tables of elementary.ts lie below this.
  ...['--memoryBase', String(80 * 1024)],
];
/** Helpers up to this size are written out in the loops that call them. */
const INLINED_SIZE = 250;

const inputs = [
  ...readdirSync(SOURCES).map((name) => `${SOURCES}/${name}`),
  'scripts/build-kernels.js',
  'package.json',
];
const hash = inputs.reduce((all, path) => all.update(readFileSync(path)), createHash('sha256')).digest('hex');
const heading = `// Made by scripts/build-kernels.js from sources with the hash ${hash}.\n`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(heading)) {
  const [asc, { default: binaryen }] = await Promise.all([
    import('assemblyscript/asc'),
    import('assemblyscript/binaryen'),
  ]);
  binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
  const files = {};
  const { error } = await asc.main([`${SOURCES}/index.ts`, '--outFile', 'kernels.wasm', ...OPTIONS], {
    stderr: process.stderr,
    writeFile: (name, content) => void (files[name] = content),
  });
  if (error) throw error;
  const signatures = [...files['kernels.d.ts'].matchAll(/^ +export function (.+)$/gm)].map(([, each]) => `  ${each}\n`);
  const binary = `export const BINARY = new Uint8Array([${files['kernels.wasm']}]);\n`;
  writeFileSync(TARGET, `${heading}export interface Kernels {\n${signatures.join('')}}\n${binary}`);
}
