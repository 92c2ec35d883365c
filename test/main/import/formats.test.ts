import { gzipSync as nodeGzip, zstdCompressSync } from 'node:zlib';
import { utils, write, type BookType, type CellObject } from '@e965/xlsx';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { inspectFile, LIMITS } from '@main/import';
import { withinDeadline } from '@main/import/bytes/deadline';
import {
  BARS,
  CLOSES,
  DAY,
  barOn,
  expectBars,
  expectRefusal,
  fileOf,
  logReturns,
  makeBars,
  plain,
  read,
  serialOf,
  withComma,
  type Bar,
} from './fixtures';
import { workbook } from './workbooks';

const OTHER = makeBars({ seed: 'other', level: 80 });
const each = <T>(value: (bar: Bar) => T, bars = BARS) => bars.map(value);
const keyed = (key: (bar: Bar, at: number) => unknown, value: (bar: Bar) => unknown, bars = BARS) =>
  Object.fromEntries(bars.map((bar, at) => [key(bar, at), value(bar)]));
const record = ({ iso, open, high, low, close, volume }: Bar) => ({ date: iso, open, high, low, close, volume });
const lettered = (b: Bar) => ({
  c: b.close,
  h: b.high,
  l: b.low,
  n: 7,
  o: b.open,
  t: `${b.iso}T05:00:00Z`,
  v: b.volume,
  vw: (b.open + b.close) / 2,
});

/** Cut short anywhere, a file is refused or gives no wrong price. */
async function expectNoPartialReading(bytes: Uint8Array) {
  for (let length = 8; length < bytes.length; length += 97) {
    const { data, preview } = await inspectFile(fileOf(bytes.slice(0, length)), {});
    if (data) expect(data.series[0].prices, `${length} bytes`).toEqual(CLOSES);
    else expect(preview.problem?.message, `${length} bytes`).toMatch(/damaged/);
  }
}

describe('JSON', () => {
  const chart = (zone: string, time: (bar: Bar) => number, bars = BARS) => ({
    chart: {
      result: [
        {
          meta: { symbol: 'AAA', exchangeTimezoneName: zone, validRanges: ['1d', '5d', '1mo'] },
          timestamp: each((b) => time(b) / 1000, bars),
          events: {
            dividends: keyed(
              (b) => b.time / 1000,
              (b) => ({ amount: 0.2, date: b.time / 1000 }),
              bars.slice(3, 6),
            ),
          },
          indicators: {
            quote: [
              {
                volume: each((b) => b.volume * 300, bars),
                close: each((b) => b.close * 2, bars),
                open: each((b) => b.open * 2, bars),
              },
            ],
            adjclose: [{ adjclose: each((b) => b.close, bars) }],
          },
        },
      ],
      error: null,
    },
  });

  test.each<[string, unknown, string?]>([
    ['records', each(record)],
    [
      'records under a key, beside a few events',
      {
        symbol: 'A',
        historical: each(record).reverse(),
        splits: each((b) => ({ date: b.iso, ratio: 2 }), BARS.slice(0, 3)),
      },
    ],
    [
      'records after a page of metadata',
      [{ page: 1, total: 60 }, each((b) => ({ country: { id: 'N' }, date: b.iso, value: b.close }))],
    ],
    [
      'records of text',
      {
        data: {
          headers: { date: 'Date', close: 'Close/Last' },
          rows: each((b) => ({ date: `${b.mm}/${b.dd}/${b.yyyy}`, close: `$${b.close}` })),
        },
      },
    ],
    [
      'records with inner records',
      {
        candles: each((b) => ({
          time: b.iso,
          complete: true,
          mid: { o: `${b.open}`, h: `${b.high}`, l: `${b.low}`, c: `${b.close}` },
        })),
      },
    ],
    ['records with letters for names', { results: each(lettered) }],
    [
      'records keyed by date',
      {
        About: { Symbol: 'A' },
        Days: keyed(
          (b) => b.iso,
          (b) => ({ '1. open': `${b.open}`, '4. close': `${b.close}` }),
        ),
      },
    ],
    [
      'values keyed by date',
      {
        bpi: keyed(
          (b) => b.iso,
          (b) => b.close,
        ),
        time: { updated: 'now' },
      },
    ],
    [
      'currencies keyed by date',
      {
        base: 'EUR',
        rates: keyed(
          (b) => b.iso,
          (b) => ({ USD: b.close, JPY: b.open }),
        ),
      },
      'USD',
    ],
    [
      'rows with no names',
      each((b) => [b.time, `${b.open}`, `${b.high}`, `${b.low}`, `${b.close}`, `${b.volume}`, b.time + DAY - 1]),
    ],
    ['rows under their names', [['Date', 'Open', 'Close'], ...each((b) => [b.iso, b.open, b.close])]],
    [
      'rows with their names apart',
      { dataset: { column_names: ['Date', 'Close', 'Open'], data: each((b) => [b.iso, b.close, b.open]) } },
    ],
    [
      'rows with their columns described',
      {
        data: each((b) => [b.iso, b.close, b.open]),
        columns: ['date', 'close', 'open'].map((name) => ({ name, type: 'x' })),
      },
    ],
    [
      'pairs for each field',
      {
        prices: each((b) => [b.time, b.close]),
        market_caps: each((b) => [b.time, b.close * 1e7]),
        total_volumes: each((b) => [b.time, b.volume]),
      },
    ],
    [
      'a list for each field',
      {
        c: CLOSES,
        h: each((b) => b.high),
        l: each((b) => b.low),
        o: each((b) => b.open),
        s: 'ok',
        t: each((b) => b.time / 1000),
      },
    ],
    ['a chart', chart('America/New_York', (b) => b.time + 14.5 * 3.6e6)],
    [
      'a data frame by columns',
      {
        Open: keyed(
          (b) => b.time,
          (b) => b.open,
        ),
        Close: keyed(
          (b) => b.time,
          (b) => b.close,
        ),
      },
    ],
    [
      'a data frame by columns, with row numbers',
      {
        Date: keyed(
          (_, at) => at,
          (b) => b.time,
        ),
        Close: keyed(
          (_, at) => at,
          (b) => b.close,
        ),
      },
    ],
    ['a data frame by rows', keyed((_, at) => at, record)],
    [
      'a data frame split',
      { columns: ['Open', 'Close'], index: each((b) => b.time), data: each((b) => [b.open, b.close]) },
    ],
    [
      'a data frame with its schema',
      { schema: { fields: ['date', 'close'].map((name) => ({ name })) }, data: each(record) },
    ],
    [
      'a history for each key',
      { bars: { A: each(lettered, OTHER), B: each(lettered), C: each(lettered, OTHER.slice(0, 9)) } },
      'B',
    ],
    [
      'a list of histories',
      [OTHER, BARS].map((bars, at) => ({ meta: { currency: 'USD', symbol: 'AB'[at] }, values: each(record, bars) })),
      'B',
    ],
    [
      'lists for each ticker, on other dates',
      { A: { t: each((b) => b.time + DAY), close: each((b) => b.open) }, B: { t: each((b) => b.time), close: CLOSES } },
      'B',
    ],
    [
      'values keyed by other dates for each ticker',
      {
        A: keyed(
          (b) => b.iso,
          (b) => b.close,
          OTHER.slice(5),
        ),
        B: keyed(
          (b) => b.iso,
          (b) => b.close,
        ),
      },
      'B',
    ],
  ])('%s', async (_, document, series) => {
    const data = await expectBars(JSON.stringify(document), series ? { series: [series] } : {});
    expect(data.findings).toEqual([]);
    if (series) await expectRefusal(JSON.stringify(document, null, 2), 'series', new RegExp(series));
  });

  test("a chart's months are those of its exchange", () => {
    const months = BARS.map(({ open, close }, at) => barOn(Date.UTC(2005, at, 1), open, close));
    return expectBars(JSON.stringify(chart('Asia/Tokyo', (b) => b.time - 9 * 3.6e6, months)), {}, months);
  });

  test('a record on each line', () => expectBars(each((b) => JSON.stringify(record(b))).join('\r\n')));

  test('a bare list', async () => expect((await read(JSON.stringify(CLOSES))).series[0].prices).toEqual(CLOSES));

  test("Python's NaN and a null are missing", async () => {
    const text = JSON.stringify(each(record), null, 4);
    for (const mark of ['NaN', 'null'])
      await expectBars(text.replace(`"close": ${CLOSES[9]}`, `"close": ${mark}`), {}, BARS.toSpliced(9, 1));
  });

  test('one line may be longer than a line of text', () => {
    const bars = makeBars({ count: 12_000, start: '1970-01-05' });
    return expectBars(JSON.stringify(each(record, bars)), {}, bars);
  });

  test('lists of unequal length are refused', () =>
    expectRefusal(
      JSON.stringify({ date: each((b) => b.iso).slice(1), close: CLOSES }),
      undefined,
      /don't run in step/,
    ));

  test('damage is refused', () => expectNoPartialReading(strToU8(JSON.stringify(each(record)))));

  test('limits hold', async () => {
    await expectRefusal(
      JSON.stringify(Array.from({ length: LIMITS.columns + 1 }, (_, at) => ({ [`k${at}`]: 1 }))),
      undefined,
      /more (columns|cells) than the limit/,
    );
    await expectRefusal(`[${'[],'.repeat(3 * LIMITS.rows)}[]]`, undefined, /more rows than the limit/);
    await expectRefusal('['.repeat(100_000) + ']'.repeat(100_000), undefined, /no list of prices/);
  });
});

describe('old workbooks', () => {
  type Row = (string | number | CellObject)[];
  const dated = (serial: number): CellObject => ({ t: 'n', v: serial, z: 'dd/mm/yyyy' });
  const usual = (bars = BARS, shift = 0): Row[] => [
    ['Date', 'Close'],
    ...each((b) => [dated(serialOf(b) - shift), b.close], bars),
  ];
  function xls(sheets: Record<string, Row[]>, bookType: BookType = 'biff8', date1904 = false): Uint8Array {
    const book = Object.assign(utils.book_new(), { Workbook: { WBProps: { date1904 } } });
    for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
    return write(book, { type: 'buffer', bookType });
  }

  test.each<BookType>(['biff8', 'biff5', 'biff2', 'xlml'])('%s', (type) => expectBars(xls({ Data: usual() }, type)));

  test('the 1904 date system', () => expectBars(xls({ Data: usual(BARS, 1462) }, 'biff8', true)));

  test('sheets are chosen as in any workbook', async () => {
    await expectBars(xls({ Contents: [['Made up']], Data: [['Prices'], [], ...usual()] }));
    await expectRefusal(xls({ A: usual(OTHER), B: usual() }), 'sheet', /A, B/);
    await expectBars(xls({ A: usual(OTHER), B: usual() }), { sheet: 'B' });
  });

  test("an error's code is no price", () =>
    expectBars(
      xls({ Data: usual().with(10, [dated(serialOf(BARS[9])), { t: 'e', v: 42 }]) }),
      {},
      BARS.toSpliced(9, 1),
    ));

  test('percentages are simple returns', async () => {
    const returns = logReturns(CLOSES);
    const { series } = await read(xls({ Data: returns.map((r) => [{ t: 'n', v: Math.expm1(r), z: '0.00%' }]) }));
    expect(series[0].returns).toEqual(returns.map((r) => expect.closeTo(r, 12)));
  });

  test("a web page's table keeps its own way of writing", () => {
    const rows = each((b) => `<tr><td>${b.dd}/${b.mm}/${b.yyyy}</td><td><b>${withComma(b.close)}</b></td></tr>`);
    return expectBars(
      `<html><body><table><tr><th>Datum</th><th>Schluss</th></tr>\n${rows.join('\n')}</table></body></html>`,
    );
  });

  test.each<BookType>(['biff8', 'biff2', 'xlml'])('damage to %s is refused', async (type) => {
    const bytes = xls({ Data: usual() }, type);
    await expectRefusal(bytes.slice(0, bytes.length * 0.7), undefined, /damaged/);
    if (type !== 'xlml') await expectNoPartialReading(bytes);
  });
});

describe('Parquet', () => {
  type Options = Parameters<typeof parquetWriteBuffer>[0];
  const parquet = (options: Options) => new Uint8Array(parquetWriteBuffer(options));
  const closes = { name: 'Close', data: CLOSES, type: 'DOUBLE' } as const;
  const usual: Options = {
    columnData: [{ name: 'Date', data: each((b) => new Date(b.time)), type: 'TIMESTAMP' }, closes],
  };

  test.each<[string, Partial<Options>]>([
    ['Snappy', {}],
    ['no compression', { codec: 'UNCOMPRESSED' }],
    ['gzip', { codec: 'GZIP', compressors: { GZIP: (page) => nodeGzip(page) } }],
    ['Zstandard', { codec: 'ZSTD', compressors: { ZSTD: (page) => zstdCompressSync(page) } }],
    ['several groups of rows', { rowGroupSize: 7 }],
  ])('%s', (_, options) => expectBars(parquet({ ...usual, ...options })));

  test('whole numbers, text, nulls and an index of row numbers', () =>
    expectBars(
      parquet({
        columnData: [
          { name: 'Date', data: each((b) => BigInt(b.yyyy + b.mm + b.dd)), type: 'INT64' },
          { name: 'Venue', data: each(() => 'East') },
          { name: 'SPX', data: CLOSES.map((close, at) => (at === 9 ? null : close)), type: 'DOUBLE' },
          { name: '__index_level_0__', data: BARS.map((_, at) => BigInt(at * at)), type: 'INT64' },
        ],
      }),
      {},
      BARS.toSpliced(9, 1),
    ));

  test('times are in the zone that pandas noted', () => {
    const days = BARS.map(({ open, close }, at) => barOn(Date.UTC(2020, 0, 1 + at), open, close));
    const pandas = JSON.stringify({ columns: [{ field_name: 'Date', metadata: { timezone: 'Asia/Tokyo' } }] });
    const bytes = parquet({
      columnData: [
        { name: 'Date', data: each((b) => BigInt(b.time - 9 * 3.6e6) * 1_000_000n, days) },
        { name: 'Close', data: CLOSES },
      ],
      schema: [
        { name: 'root', num_children: 2 },
        {
          name: 'Date',
          type: 'INT64',
          repetition_type: 'REQUIRED',
          logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'NANOS' },
        },
        { name: 'Close', type: 'DOUBLE', repetition_type: 'REQUIRED' },
      ],
      kvMetadata: [{ key: 'pandas', value: pandas }],
    });
    return expectBars(bytes, {}, days);
  });

  test('damage is refused', () => expectNoPartialReading(parquet(usual)));

  test('a decoder that would never end is stopped', () =>
    expect(() =>
      withinDeadline(0, () => {
        for (;;);
      }),
    ).toThrow(/damaged/));

  test('a small file of too many rows is refused before it is unpacked', () =>
    expectRefusal(
      parquet({ columnData: [{ name: 'x', data: new Array(LIMITS.rows + 1).fill(true), type: 'BOOLEAN' }] }),
      undefined,
      /more rows than the limit/,
    ));
});

describe('archives', () => {
  const zip = (members: Record<string, string | Uint8Array>) =>
    zipSync(Object.fromEntries(Object.entries(members).map(([name, content]) => [name, fileOf(content).bytes])));
  const sheet = workbook({ Data: [['Date', 'Close'], ...each((b) => [b.iso, b.close])] });
  const NOTES = {
    'README.txt': 'Prices, 2020',
    'terms.txt': 'Version 2\nUse freely.',
    'about.json': '{"rows": 60}',
    'logo.bin': new Uint8Array(99),
    '__MACOSX/._a': 'x',
    'guide.pdf': '%PDF',
  };

  test.each<[string, string | Uint8Array]>([
    ['data/prices.csv', plain()],
    ['prices.xlsx', sheet],
    ['prices.json', JSON.stringify(each(record))],
    ['prices.csv.gz', gzipSync(strToU8(plain()))],
  ])('%s is found among notes', async (name, content) => {
    expect((await expectBars(zip({ ...NOTES, [name]: content }))).notes).toContain(`File in the archive: ${name}.`);
  });

  test('several tables are a question', async () => {
    const bytes = zip({ ...NOTES, 'in/a.csv': plain(OTHER), 'in/b.csv': plain() });
    await expectRefusal(bytes, 'member', /--member.*in\/a\.csv, in\/b\.csv/);
    for (const member of ['in/b.csv', 'b.csv', 'b']) await expectBars(bytes, { member });
    await expectRefusal(bytes, 'member', /no file “c”/, { member: 'c' });
  });

  test('a damaged table is not passed over for another', () =>
    expectRefusal(zip({ 'a.json': '[{"date": "2020', 'b.csv': plain() }), 'member', /a\.json, b\.csv/));

  test('notes alone, and nests of archives, are refused', async () => {
    await expectRefusal(zip(NOTES), undefined, /no file of prices/);
    await expectRefusal(gzipSync(gzipSync(gzipSync(strToU8(plain())))), undefined, /nest of archives/);
  });
});
