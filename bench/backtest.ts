// Times backtests of 4,000 days of the S&P 500, refitted daily on 1,000 returns, through the API and its workers.
// Usage: npm run bench -- backtest
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createApi } from '../src/main/api';
import { installationAt } from '../src/main/api/installation';
import type { ModelInput } from '../src/shared/models/spec';
import { sp500Returns } from './sp500';

const WINDOW = 1000;
const FORECASTS = 4000;
const MODELS: ModelInput[] = [
  { family: 'egarch' },
  { family: 'garch' },
  { family: 'gjr' },
  { family: 'gjr', distribution: 't' },
];

const text = ['r', ...sp500Returns().slice(0, WINDOW + FORECASTS)].join('\n');
const files = [{ name: 'sp500.csv', bytes: new TextEncoder().encode(text) }];
const source = { type: 'files', files, options: { kind: 'log-returns' } } as const;
const home = mkdtempSync(join(tmpdir(), 'vollab-bench-'));
const rows: Record<string, object> = {};

try {
  for (const model of MODELS) {
    // Each case starts its own workers, as a command does.
    const api = createApi(home, installationAt(process.cwd()));
    const [started, usage] = [performance.now(), process.cpuUsage()];
    const outcome = await api.call('backtest', { source, model, window: WINDOW, refitEvery: 1 });
    const [elapsed, { user, system }] = [performance.now() - started, process.cpuUsage(usage)];
    await api.close();
    if (!outcome.ok) throw new Error(outcome.failure.message);
    const { refits, violations } = outcome.value.result;
    rows[outcome.value.name] = {
      refits: refits.total,
      failed: refits.failed.length,
      violations,
      seconds: Number((elapsed / 1000).toFixed(2)),
      'CPU seconds': Number(((user + system) / 1e6).toFixed(2)),
    };
  }
} finally {
  rmSync(home, { recursive: true });
}
console.table(rows);
