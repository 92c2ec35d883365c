import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { utils, write, type BookType } from '@e965/xlsx';
import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect } from 'vitest';
import { importFiles, inspectFile } from '@main/import';
import { DATE_ORDERS, SEPARATORS, VALUE_KINDS, type ImportOptions } from '@shared/import';
import { barOn, DAY, fileOf, lines, makeBars, serialOf, withComma } from '../main/import/fixtures';
import { workbook } from '../main/import/workbooks';
import { campaign, expectPlainWords, type Ending } from './campaign';
import { mutatedBytes, mutatedDocument, mutatedText, ODD_NUMBERS, type Dice } from './mutations';

const BARS = makeBars({ count: 30 });
const HOURLY = makeBars({ count: 60 }).map(({ open, close }, at) => barOn(BARS[0].time + (at * DAY) / 8, open, close));
const RECORDS = BARS.map(({ iso, open, high, low, close }) => ({ date: iso, open, high, low, close }));
const ROWS = [['Date', 'Close', 'Note'], ...BARS.map((b) => [serialOf(b), b.close, 'a & b'])];

const TABLES = [
  lines(
    'Date,Open,High,Low,Close,Adj Close,Volume',
    (b) => [b.iso, b.open, b.high, b.low, b.close, b.close / 2, b.volume].join(),
    BARS,
  ),
  lines(
    'Kurse\n\nDatum;Schluss;Split',
    (b, at) => `${b.dd}.${b.mm}.${b.yyyy};"${withComma(b.close / (at > 9 ? 2 : 1))}";${at === 10 ? 2 : 1}`,
    BARS,
  ),
  lines('date\tticker\tprice', (b) => `${b.iso}\tA\t${b.close}\n${b.iso}\tB\t${b.open}`, BARS),
  lines('Price,Close,Close\nTicker,A,B\nDate,,', (b) => `${b.iso},${b.close},${b.open}`, BARS),
  lines('y m d r', (b) => `${b.yyyy} ${b.mm} ${b.dd} ${(b.close / b.open - 1).toFixed(4)}`, BARS),
  lines(
    'time,open,high,low,close',
    (b) => [new Date(b.time).toISOString(), b.open, b.high, b.low, b.close].join(),
    HOURLY,
  ),
  lines('', (b) => `${b.time},${b.close}`, HOURLY),
  lines('', (b) => `${b.close}`, BARS),
  `Name,${BARS.map(({ iso }) => iso)}\nA,${BARS.map(({ close }) => close)}`,
  JSON.stringify({ data: RECORDS }),
  `<html><table>${ROWS.map((row) => `<tr>${row.map((cell) => `<td colspan="1">${cell}</td>`).join('')}</tr>`).join('')}</table></html>`,
];

function optionsOf(dice: Dice): ImportOptions {
  const all: ImportOptions = {
    separator: dice.pick(SEPARATORS),
    headerRow: dice.below(6),
    dateOrder: dice.pick(DATE_ORDERS),
    kind: dice.pick(VALUE_KINDS),
    column: dice.pick(['1', '2', 'Close']),
    dateColumn: dice.pick(['1', '2', 'none']),
    groupBy: dice.pick(['2', 'none']),
    series: dice.pick([['A'], ['A', 'B']]),
    from: '2019-11-20',
    dayEnds: '09:00',
  };
  const some = Object.entries(all).filter(() => dice.chance(0.05));
  return {
    ...Object.fromEntries(some),
    ...(dice.chance(0.3) && { daily: true, repeatedDates: 'last', negativePrices: 'absolute' }),
  };
}

async function ending(bytes: Uint8Array, options: ImportOptions, text = 'NaN'): Promise<Ending> {
  if (process.env.FUZZ_CASE) writeFileSync(join(tmpdir(), 'vollab-fuzz-case'), bytes);
  const { preview, data } = await inspectFile(fileOf(bytes), options);
  if (!data) {
    expect(preview.problem?.kind, preview.problem?.message).toBe('refused');
    expectPlainWords(String(preview.problem?.message), text);
    return 'refused';
  }
  expectPlainWords([...data.notes, ...data.findings.map(({ message }) => message)].join(' '), text);
  const { series, columns, frequency } = await importFiles([fileOf(bytes)], options, { bars: true });
  expect(frequency.periodsPerYear > 0 && frequency.periodsPerYear < Infinity, 'frequency').toBe(true);
  for (const { returns, dates, prices, bars } of series) {
    expect(returns.length > 0 && returns.every(Number.isFinite), 'returns').toBe(true);
    expect(new Set(dates ?? returns.keys()).size, 'dates').toBe(returns.length);
    expect(
      dates?.every((date) => /^\d{4}-\d\d-\d\d/.test(date) && Date.parse(date) > -Infinity) ?? true,
      `dates from ${dates?.[0]}`,
    ).toBe(true);
    expect(prices?.every((price) => price > 0 && price < Infinity) ?? true, 'prices').toBe(true);
    for (const values of [...Object.values(bars ?? {}), ...columns.map((column) => column.values)] as (
      number | null
    )[][])
      expect(
        values.length === returns.length && values.every((value) => value === null || Number.isFinite(value)),
        'columns',
      ).toBe(true);
  }
  return 'read';
}

campaign('tables', 100, (dice) => {
  const documents = [
    RECORDS,
    { chart: { timestamp: BARS.map(({ time }) => time / 1000), close: BARS.map(({ close }) => close) } },
  ];
  const text = dice.chance(0.1)
    ? JSON.stringify(mutatedDocument(dice.pick(documents), dice))
    : mutatedText(dice.pick(TABLES), dice);
  const bytes = Buffer.from(text, dice.pick(['utf8', 'utf8', 'utf8', 'latin1', 'utf16le'] as const));
  return ending(
    dice.chance(0.1) ? mutatedBytes(dice.pick([bytes, gzipSync(bytes)]), dice) : bytes,
    optionsOf(dice),
    text,
  );
});

function written(bookType: BookType): Uint8Array {
  return write(utils.book_new(utils.aoa_to_sheet(ROWS), 'Data'), { type: 'buffer', bookType });
}

const ZIPPED = [workbook({ Data: ROWS }), workbook({ Data: ROWS }, { inline: true }), written('xlsx')].map((book) =>
  unzipSync(book),
);
const PARQUET = parquetWriteBuffer({
  columnData: [
    { name: 'date', data: BARS.map(({ time }) => new Date(time)), type: 'TIMESTAMP' },
    { name: 'close', data: BARS.map(({ close }) => close), type: 'DOUBLE' },
  ],
});
const BINARY = [
  written('biff8'),
  written('biff2'),
  written('xlml'),
  workbook({ Data: ROWS }, { level: 0 }),
  new Uint8Array(PARQUET),
];

/** Well-formed still, but with one attribute or value at an extreme. */
function withOddValue(xml: string, dice: Dice): string {
  const places = [...xml.matchAll(/(?<==")[^"]*(?=")|(?<=<v>)[^<]*/g)];
  const { 0: old, index } = dice.pick(places) ?? { 0: '', index: 0 };
  const odd = dice.pick([
    ...ODD_NUMBERS,
    'XFD1048576',
    'A1048576',
    'XFD1',
    'ZZZZZZZ1',
    'A0',
    'A1',
    '',
    's',
    'b',
    'e',
    'd',
    '../..',
    '__proto__',
  ]);
  return xml.slice(0, index) + odd + xml.slice(index + old.length);
}

campaign('workbooks', 60, (dice) => {
  if (dice.chance(0.4)) return ending(mutatedBytes(dice.pick(BINARY), dice), {});
  // The parts are changed and packed again, as otherwise the archive's checksum would catch everything.
  const parts = { ...dice.pick(ZIPPED) };
  for (let edits = dice.few(3); edits > 0; edits--) {
    const path = dice.pick(Object.keys(parts).filter((name) => /^xl\/(?!theme)/.test(name)));
    parts[path] = strToU8((dice.chance(0.6) ? withOddValue : mutatedText)(strFromU8(parts[path]), dice));
  }
  return ending(zipSync(parts, { level: 0 }), {});
});
