// Runs the built command line on a scratch store. Benchmarks run from the project's root.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const scratch = mkdtempSync(join(tmpdir(), 'vollab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function written(name: string, content: string): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

const REPORT_MEMORY = written(
  'memory.mjs',
  "import { isMainThread } from 'node:worker_threads'; if (isMainThread) process.on('exit', () => process.stdout.write(`\\n${JSON.stringify(process.resourceUsage())}`));",
);

export interface Measured {
  output: string;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** The whole process, from its start to its end. */
export function vollab(...args: string[]): Measured {
  const began = performance.now();
  const printed = execFileSync(process.execPath, ['--import', REPORT_MEMORY, 'bin/vollab.js', ...args], {
    env: { ...process.env, VOLLAB_HOME: scratch },
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - began) / 1000;
  const cut = printed.lastIndexOf('\n');
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(printed.slice(cut));
  return {
    output: printed.slice(0, cut),
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: Math.round(maxRSS / 1024),
  };
}

/** A file of log returns drawn from a stated model, with a column for each asset. */
export function simulatedFile(asset: object, length: number, assets = 1): string {
  const process = { assets: Array.from({ length: assets }, (_, i) => ({ ...asset, name: `A${i}` })), correlation: 0.4 };
  const { output } = vollab('simulate', written('process.json', JSON.stringify(process)), '--length', String(length));
  return written(`returns-${length}-${assets}.csv`, output);
}
