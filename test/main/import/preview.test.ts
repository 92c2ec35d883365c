import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { addImportOptions, importOptionsFrom } from '@main/hosts/cli/import-options';
import { inspectFile } from '@main/import';
import { importOptionsSchema, type ImportOptions } from '@shared/import';
import type { Progress } from '@shared/transport/progress';
import { BARS, fileOf, lines, withComma } from './fixtures';

const LONG = fileOf(
  lines('Prices\nDatum;Ticker;Schluss;Volumen', (b) =>
    ['A', 'B'].map((ticker) => `${b.dd}.${b.mm}.${b.yyyy};${ticker};${withComma(b.close)};${b.volume}`).join('\n'),
  ),
);

describe('the preview', () => {
  test('goes as far as the open question', async () => {
    const { preview, data } = await inspectFile(LONG, {});
    expect(data).toBeNull();
    expect(preview).toMatchObject({
      header: ['Datum', 'Ticker', 'Schluss', 'Volumen'],
      rowCount: 120,
      dateColumn: 0,
      problem: { field: 'series' },
    });
    expect(preview.rows[0]).toEqual(['18.11.2019', 'A', withComma(BARS[0].close), String(BARS[0].volume)]);
    expect(preview.decisions.filter(({ outcome }) => outcome === null)).toMatchObject([
      { option: 'series', choices: [{ value: 'A' }, { value: 'B' }] },
    ]);
  });

  test('lists every decision, and the notes say the same', async () => {
    const { preview, data } = await inspectFile(LONG, { series: ['B'] });
    expect(preview).toMatchObject({ valueColumns: [2], otherColumns: ['Volumen'], problem: null });
    expect(Object.fromEntries(preview.decisions.map(({ option, outcome }) => [option, outcome]))).toEqual({
      encoding: 'utf-8',
      separator: 'semicolon',
      headerRow: 'line 2',
      dateColumn: 'Datum',
      dateOrder: 'day, month, year',
      groupBy: 'Ticker',
      series: 'B',
      column: 'Schluss',
      rowOrder: 'by date (the file is oldest first)',
      decimal: 'decimal comma (1.234,5)',
      missing: 'empty cells and the usual marks',
      kind: 'prices',
      repeatedDates: 'none',
      periodsPerYear: 'daily, 252 a year',
    });
    expect(data?.notes).toEqual(preview.decisions.map(({ label, outcome }) => `${label}: ${outcome}.`));
  });

  test('offers only valid choices, and keeps each on show so that it can be undone', async () => {
    const { preview } = await inspectFile(LONG, { series: ['B'] });
    for (const { option, choices } of preview.decisions) {
      for (const { value } of choices) {
        const options = importOptionsSchema.parse({ series: ['B'], [option]: option === 'series' ? [value] : value });
        const overridden = await inspectFile(LONG, options);
        expect(
          overridden.preview.decisions.map((decision) => decision.option),
          `${option} ${value}`,
        ).toContain(option);
        if (!overridden.data) expect(overridden.preview.problem?.field, `${option} ${value}`).toBeDefined();
      }
    }
  });

  test('reports progress on a long file', async () => {
    const reports: Progress[] = [];
    await inspectFile(fileOf('0.5\n-0.25\n'.repeat(40_000)), {}, (progress) => reports.push(progress));
    expect(reports.length).toBeGreaterThan(10);
    expect(reports.every(({ done, total }) => done <= total)).toBe(true);
    expect(reports.at(-1)?.done).toBe(reports.at(-1)?.total);
  });
});

describe('the command line', () => {
  const parse = (words: string) =>
    importOptionsFrom(
      addImportOptions(new Command().exitOverride().configureOutput({ writeErr: () => undefined }))
        .option('--json')
        .parse(words.split(' '), { from: 'user' })
        .opts(),
    );

  test('has a flag for every option', () => {
    const expected: Required<ImportOptions> = {
      series: ['A', 'B'],
      column: 'Close',
      groupBy: 'Ticker',
      kind: 'prices',
      factorColumn: 'Split',
      from: '2020-01-01',
      to: '2020-12-31',
      periodsPerYear: 260,
      daily: true,
      dayEnds: '17:00',
      member: 'a.csv',
      sheet: '2',
      encoding: 'gbk',
      separator: 'tab',
      headerRow: 0,
      decimal: 'comma',
      missing: '-999',
      dateColumn: 'none',
      dateOrder: 'dmy',
      rowOrder: 'newest-first',
      repeatedDates: 'last',
      negativePrices: 'absolute',
    };
    const words = Object.entries(expected).flatMap(([option, values]) =>
      [values]
        .flat()
        .map((value) => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}${value === true ? '' : ` ${value}`}`),
    );
    expect(Object.keys(expected).sort()).toEqual(Object.keys(importOptionsSchema.shape).sort());
    expect(parse(`${words.join(' ')} --json`)).toEqual(expected);
  });

  test.each(['--from 2020-02-30', '--header-row two', '--periods-per-year 0', '--decimal dot'])(
    '%s is wrong usage',
    (words) => {
      expect(() => parse(words)).toThrow(/is invalid/);
    },
  );
});
