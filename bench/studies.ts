// Times studies on the built product, each in a process of its own so that its peak memory can be read.
// Arguments, such as "egarch-power --threads 1", replace the usual cases.
// The presets' CPU seconds are what resources/study-times.json holds.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const LAUNCHER = resolve('bin/vollab.js');

const CASES = [
  'arch1-qmle',
  'arch1-qmle --threads 1',
  'egarch-size',
  'egarch-power',
  'leverage-power',
  'wrong-model',
  'fiegarch-whittle',
  'ccc-whittle',
  'arch1-qmle --sizes 100 --replications 1000000',
];

/** Loaded before the command. The longest stall of the main thread is how long the window would wait for an answer. */
const PROBE = `
  import { writeFileSync } from 'node:fs';
  import { monitorEventLoopDelay } from 'node:perf_hooks';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) {
    const delays = monitorEventLoopDelay();
    delays.enable();
    process.on('exit', () => writeFileSync(process.env.PROBE_FILE, JSON.stringify([process.resourceUsage(), delays.max])));
  }`;

function measure(words: string): Record<string, string | number> {
  const home = mkdtempSync(join(tmpdir(), 'vollab-bench-'));
  try {
    const [probe, figures] = [join(home, 'probe.mjs'), join(home, 'figures.json')];
    writeFileSync(probe, PROBE);
    const start = performance.now();
    const output = execFileSync(
      process.execPath,
      ['--import', pathToFileURL(probe).href, LAUNCHER, 'study', ...words.split(' '), '--json'],
      {
        env: { ...process.env, VOLLAB_HOME: home, PROBE_FILE: figures },
        stdio: ['ignore', 'pipe', 'pipe'],
        maxBuffer: 2 ** 28,
      },
    );
    const seconds = (performance.now() - start) / 1000;
    const { completed, cells, study } = JSON.parse(output.toString());
    const [usage, stallNs] = JSON.parse(readFileSync(figures, 'utf8'));
    return {
      study: words,
      fits: completed * cells.length * study.truth.assets.length,
      seconds: +seconds.toFixed(2),
      'CPU seconds': +((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1),
      'peak MB': Math.round(usage.maxRSS / 1024),
      'longest stall, ms': Math.round(stallNs / 1e6),
    };
  } finally {
    rmSync(home, { recursive: true });
  }
}

const chosen = process.argv.slice(2);
console.table((chosen.length > 0 ? chosen : CASES).map(measure));
