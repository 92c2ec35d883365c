// Writes a store with every kind of run, for later releases to open: `npm run build && npx tsx scripts/make-store-fixture.ts`.
// Run it when a format is added. The fixture of a released format must never be made again.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createApi } from '@main/api';
import { installationAt } from '@main/api/installation';
import { MIGRATIONS } from '@main/store/migrations';
import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import type { SourceFile } from '@shared/import';

const RETURNS = 300;
const root = resolve(import.meta.dirname, '..');
const installation = installationAt(root);
const home = mkdtempSync(join(tmpdir(), 'vollab-fixture-'));
const api = createApi(home, installation);

async function ask<Name extends OperationName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
  const outcome = await api.call(name, request);
  if (!outcome.ok) throw new Error(`${name}: ${outcome.failure.message}`);
  return outcome.value;
}

/** A stretch of the sample's prices, under its first dates, so that two stretches can be joined. */
function sampleFile(name: string, start: number): SourceFile {
  const [header, ...rows] = readFileSync(installation.sample, 'utf8').split('\n');
  const moved = rows.slice(0, RETURNS + 1).map((row, at) => `${row.split(',')[0]},${rows[start + at].split(',')[1]}`);
  return { name, bytes: new TextEncoder().encode([header, ...moved].join('\n')) };
}

const first = await ask('addDataset', { file: sampleFile('simulated-a.csv', 0) });
const second = await ask('addDataset', { file: sampleFile('simulated-b.csv', 1000) });
const source = { type: 'dataset', id: first.id } as const;
const model = { family: 'garch' } as const;

const fit = await ask('fit', { source, model });
const whittle = await ask('fit', {
  source,
  model: { family: 'nelson' },
  estimator: 'signed-whittle',
  whittle: { bootstrap: 0 },
});
await ask('refineFit', { id: whittle.id });
await ask('select', { source, grid: { families: ['garch', 'gjr'], distributions: ['normal'], arch: [1], garch: [1] } });
await ask('fitCorrelation', { source: { type: 'datasets', ids: [first.id, second.id] }, model, correlation: 'dcc' });
await ask('forecast', { source, model, horizon: 5, paths: 1000 });
await ask('applyRun', { id: fit.id, horizon: 1 });
await ask('backtest', { source, model, window: 200, refitEvery: 50, level: 0.05 });
const study = { truthFromRun: fit.id, sizes: [200], replications: 20 };
await ask('runStudy', { id: (await ask('createStudy', study)).id });

const pause = new AbortController();
const { id } = await ask('createStudy', { ...study, replications: 200 });
await api.call(
  'runStudy',
  { id, threads: 1 },
  { signal: pause.signal, onProgress: ({ done }) => done > 0 && pause.abort() },
);
const exported = await ask('exportRun', { id: fit.id });
await api.close();

const fixtures = join(root, 'test', 'main', 'store', 'fixtures');
const name = join(fixtures, `format-${MIGRATIONS.length}`);
mkdirSync(fixtures, { recursive: true });
writeFileSync(`${name}.sqlite.gz`, gzipSync(readFileSync(join(home, 'vollab.sqlite'))));
writeFileSync(`${name}.vollab.gz`, gzipSync(Buffer.from(exported.base64, 'base64')));
rmSync(home, { recursive: true });
