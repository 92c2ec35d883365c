// Runs benchmarks: `npm run bench` for all but the long `stress`, or `npm run bench -- NAME [ARGUMENTS]` for one.
// Each is bundled first, as the product is: run as separate modules, the engine is markedly slower.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { build } from 'esbuild';
import { alias } from '../aliases.js';

const ALL = [
  'peers',
  'threads',
  'scaling',
  'whittle',
  'studies',
  'backtest',
  'batch',
  'correlation',
  'skill',
  'import',
  'window',
];
const [chosen, ...args] = process.argv.slice(2);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen ? [chosen] : ALL) {
  const outfile = `node_modules/.cache/bench-${name}.mjs`;
  await build({
    entryPoints: [`bench/${name}.ts`],
    outfile,
    alias,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['better-sqlite3', 'piscina', 'playwright-core'],
    banner: {
      js: "import { createRequire as toRequire } from 'node:module'; const require = toRequire(import.meta.url);",
    },
  });
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
