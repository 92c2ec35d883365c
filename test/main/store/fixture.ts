import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { MIGRATIONS } from '@main/store/migrations';

/** The ids that scripts/make-store-fixture.ts gives its runs. */
export const RUNS = {
  fit: 1,
  whittle: 2,
  refined: 3,
  selection: 4,
  correlation: 5,
  forecast: 6,
  applied: 7,
  backtest: 8,
  study: 9,
  paused: 10,
};

export function fixtureBytes(extension: 'sqlite' | 'vollab', format = MIGRATIONS.length): Buffer {
  return gunzipSync(readFileSync(join(import.meta.dirname, 'fixtures', `format-${format}.${extension}.gz`)));
}

/** Puts a store with every kind of run in the folder, and returns the folder. */
export function withFixtureStore(home: string, format?: number): string {
  writeFileSync(join(home, 'vollab.sqlite'), fixtureBytes('sqlite', format));
  return home;
}
