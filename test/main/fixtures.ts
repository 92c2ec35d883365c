import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import type { ImportedData, SourceFile } from '@shared/import';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Call it at the top of a test file. It returns a maker of folders, which are removed when the file's tests end. */
export function scratchFolders(): () => string {
  const parent = mkdtempSync(join(tmpdir(), 'vollab-test-'));
  afterAll(() => rmSync(parent, { recursive: true, force: true, maxRetries: 5 }));
  return () => mkdtempSync(join(parent, 'case-'));
}

export const textFile = (name: string, text: string): SourceFile => ({ name, bytes: new TextEncoder().encode(text) });

/** Real daily S&P 500 prices from 2000, as Date, Close and Range (the day's high less its low, in percent). */
export function priceRows(count: number): string[][] {
  const lines = readFileSync(join(ROOT, 'node_modules/vega-datasets/data/sp500-2000.csv'), 'utf8').split('\n');
  const rows = lines.slice(1, count + 1).map((line) => {
    const [date, , high, low, close] = line.split(',');
    return [date, close, (100 * Math.log(Number(high) / Number(low))).toFixed(4)];
  });
  return [['Date', 'Close', 'Range'], ...rows];
}

export const csv = (rows: string[][]): string => `${rows.map((row) => row.join(',')).join('\n')}\n`;

/** Five returns, from Thursday 2 January 2020 to the next Wednesday. */
export function fiveDays(columns: ImportedData['columns'] = []): ImportedData {
  const dates = ['2020-01-02', '2020-01-03', '2020-01-06', '2020-01-07', '2020-01-08'];
  return {
    sources: ['five.csv'],
    series: [{ name: 'Close', dates, prices: [100, 101, 102, 103, 104, 105], returns: [0.1, 0.2, 0.3, 0.4, 0.5] }],
    unit: 'fraction',
    frequency: { label: 'daily', periodsPerYear: 252, assumed: false },
    columns,
    findings: [],
    notes: [],
  };
}
