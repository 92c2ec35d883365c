import { expect, it } from 'vitest';
import { parseAssignment, parseOrderRange, parseRegressor } from '@main/hosts/cli/arguments';
import { printableJson } from '@main/hosts/cli/text/characters';
import { Page } from '@main/hosts/cli/text/page';
import { numberColumn, proseColumn, textCell, textColumn } from '@shared/views/tables/table';

it('aligns figures beside wide characters, and wraps sentences within their column', () => {
  const rows = [
    ['收盘价', '1.5', 'A sentence that is too long for one line of it.'],
    ['Close', '-12.5', ''],
  ];
  const table = {
    title: 'Title',
    columns: [textColumn('Name'), numberColumn('Value'), proseColumn('Meaning')],
    rows: rows.map((row) => row.map((text) => textCell(text))),
    notes: ['A note.'],
  };
  expect([...new Page(47, false).table(table).lines()].join('').split('\n')).toEqual([
    'Title',
    '  Name    Value  Meaning',
    `  ──────  ─────  ${'─'.repeat(30)}`,
    '  收盘价    1.5  A sentence that is too long',
    '                 for one line of it.',
    '  Close   -12.5',
    '  A note.',
    '',
  ]);
});

it('escapes every control character in JSON, and changes no value', () => {
  const document = { name: 'a\u001b\u007f\u009b\u202e\nb' };
  const text = [...printableJson(document)].join('');
  expect(text).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(text)).toEqual(document);
});

it('reads regressors, ranges and assignments', () => {
  expect(['VIX@2', 'a@b'].map(parseRegressor)).toEqual([
    { column: 'VIX', lag: 2 },
    { column: 'a@b', lag: 0 },
  ]);
  expect(['2', '0-2'].map(parseOrderRange)).toEqual([[2], [0, 1, 2]]);
  expect(parseAssignment('omega=-1e-3', { mean: 0 })).toEqual({ mean: 0, omega: -0.001 });
});

it('takes no doubtful number for a good one', () => {
  for (const text of ['omega=', 'omega=0,5', 'omega=0x10', 'omega', 'mean=1']) {
    expect(() => parseAssignment(text, { mean: 0 }), text).toThrow();
  }
  for (const text of ['', '3-1', '1.5', '1-99']) expect(() => parseOrderRange(text), text).toThrow();
  expect(() => parseRegressor('VIX@-1')).toThrow(/whole number/);
});
