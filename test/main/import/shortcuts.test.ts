// Each fast path of the importer, against the plain way to the same answer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY, isoDate } from '@main/import/cells/calendar';
import { cellType, isNumberCell } from '@main/import/cells/cell-type';
import { describeName } from '@main/import/columns/roles';
import { quantile } from '@main/import/statistics';
import { readDelimited, splitLines, tidyCell } from '@main/import/table/delimited';

const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { size: 'medium' }).map((all) => all.join(''));
const MANY = { numRuns: 2000 };

test('a quantile is the value that sorting puts there', () => {
  const values = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.double({ min: 1, noNaN: true })), {
    size: 'large',
  });
  fc.assert(
    fc.property(values, fc.array(fc.constant(NaN), { maxLength: 1 }), fc.nat(10), (numbers, gaps, tenths) => {
      const all = [...gaps, ...numbers];
      const sorted = new Float64Array(all).sort();
      expect(quantile(all, tenths / 10)).toBe(sorted[Math.floor((tenths / 10) * (all.length - 1))] ?? NaN);
    }),
  );
});

test("a day's label is Date's, whichever day was asked for before", () => {
  const start = fc.integer({ min: Date.UTC(1600, 0, 1), max: Date.UTC(9990, 0, 1) });
  fc.assert(
    fc.property(start, fc.array(fc.integer({ min: -160, max: 160 }), { size: 'medium' }), (time, quarters) => {
      const times = quarters.map((count) => (Math.floor(time / DAY) + count / 4) * DAY);
      expect(times.map(isoDate)).toEqual(times.map((each) => new Date(each).toISOString().slice(0, 10)));
    }),
  );
});

test.each(['comma', 'tab', 'pipe', 'none'] as const)(
  'lines split by %s give the cells of the full parser',
  (separator) => {
    const plain = ['1', '2.5', 'a b', '終', ',', ',', '\t', '|', '\n'];
    const text = fc.oneof(textOf(...plain), textOf(...plain, ' ', '\u00a0'), textOf(...plain, "'", '=', '"'));
    fc.assert(
      fc.property(text, (passage) => {
        const grid = readDelimited([passage], separator);
        const read = Array.from({ length: grid.rowCount }, (_, row) => ({
          line: grid.line(row),
          cells: Array.from({ length: grid.width(row) }, (_, column) => grid.cell(row, column)),
        }));
        const parsed = splitLines(passage, separator).map((row, at) => ({ line: at + 1, cells: row.map(tidyCell) }));
        expect(read).toEqual(parsed.filter(({ cells }) => cells.some(Boolean)));
      }),
      MANY,
    );
  },
);

test('a name in plain words means the same with a mark after it', () => {
  const names = textOf('Adj', 'Close', 'close', 'LAST', 'SP', '500', 'date', ' ', '_').filter(
    ({ length }) => length < 99,
  );
  fc.assert(
    fc.property(names, (name) => void expect(describeName(name)).toEqual(describeName(`${name}*`))),
    MANY,
  );
});

test.each(['12', '1,5', '$3', '１２', '2020-01-02', '20200102', '09:30', 'NA', '-', 'Close', ''])(
  'the two tests for a number agree on %j',
  (cell) => expect(isNumberCell(cell)).toBe(cellType(cell) === 'number'),
);
