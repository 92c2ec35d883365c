import fc from 'fast-check';
import { gzipSync } from 'fflate';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { inspectFile } from '@main/import';
import { DATE_ORDERS, SEPARATORS, VALUE_KINDS, type ImportOptions } from '@shared/import';
import { BARS, expectBars, fileOf, grouped, makeBars, monthOf, serialOf, withComma, type Bar } from './fixtures';
import { workbook } from './workbooks';

const SEED = 20_200_228;
const GERMAN_MONTHS = 'Jan. Feb. März Apr. Mai Juni Juli Aug. Sept. Okt. Nov. Dez.'.split(' ');

const DATES = {
  iso: (b: Bar) => b.iso,
  dayFirst: (b: Bar) => `${b.dd}/${b.mm}/${b.yyyy}`,
  monthFirst: (b: Bar) => `${+b.mm}/${+b.dd}/${b.yyyy}`,
  shortYear: (b: Bar) => `${b.dd}.${b.mm}.${b.yyyy.slice(2)}`,
  english: (b: Bar) => `${monthOf(b)} ${+b.dd}, ${b.yyyy}`,
  german: (b: Bar) => `${+b.dd}. ${monthOf(b, GERMAN_MONTHS)} ${b.yyyy}`,
  compact: (b: Bar) => b.yyyy + b.mm + b.dd,
  serial: (b: Bar) => String(serialOf(b)),
  unix: (b: Bar) => String(b.time / 1000),
  zoned: (b: Bar) => `${b.iso}T00:00:00+10:00`,
};

const NAMES = [
  ['Date', 'Open', 'Prev Close', 'Close', 'Volume'],
  ['DATE', 'OPEN', 'CLOSE', 'ADJ CLOSE', 'VOLUME'],
  ['Datum', 'Eröffnung', 'Vortag', 'Schlusskurs', 'Umsatz'],
  ['fecha', 'apertura', 'máximo', 'último', 'vol.'],
  ['日期', '开盘价', '前收盘', '收盘价', '成交量'],
];

const dialects = fc.record({
  seed: fc.nat(),
  level: fc.constantFrom(8, 95, 1010, 45_000),
  start: fc.constantFrom('1987-09-01', '1999-11-22', '2012-02-06', '2020-12-07'),
  date: fc.constantFrom(...(Object.keys(DATES) as (keyof typeof DATES)[])),
  names: fc.constantFrom(...NAMES),
  columns: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  unused: fc.subarray([1, 2, 4]),
  marks: fc.constantFrom(['', '.'], [',', '.'], ["'", '.'], ['', ','], ['.', ','], ['\u00a0', ',']),
  currency: fc.constantFrom('#', '#', '$#', '# €'),
  separator: fc.constantFrom(',', ', ', ';', '\t', '|', '  '),
  quoteAll: fc.boolean(),
  missing: fc.constantFrom('', '.', 'null', '#N/A', '0'),
  holes: fc.uniqueArray(fc.nat(49), { maxLength: 3 }),
  newestFirst: fc.boolean(),
  above: fc.subarray(['Historical prices, daily', 'Exported: 2021-03-31 08:43', '', 'Currency;EUR']),
  below: fc.subarray(['', 'Source: an exchange', 'Copyright 2021, all rights reserved']),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf8 with a mark', 'utf16le'),
});
type Dialect = typeof dialects extends fc.Arbitrary<infer T> ? T : never;

function write(dialect: Dialect): { bytes: Uint8Array; bars: Bar[] } {
  const { separator, holes, marks } = dialect;
  const all = makeBars({ count: 50, seed: String(dialect.seed), level: dialect.level, start: dialect.start });
  const price = (value: number) => dialect.currency.replace('#', () => grouped(value, ...marks));
  const rows = all.map((b, at) => [
    DATES[dialect.date](b),
    price(b.open),
    price(b.low),
    holes.includes(at) ? dialect.missing : price(b.close),
    String(b.volume),
  ]);
  const needsQuotes = (cell: string) =>
    dialect.quoteAll || cell.includes(separator[0]) || (cell === '' && separator === '  ');
  const line = (cells: string[]) =>
    dialect.columns
      .filter((column) => !dialect.unused.includes(column))
      .map((column) => (needsQuotes(cells[column]) ? `"${cells[column]}"` : cells[column]))
      .join(separator);
  const table = [dialect.names, ...(dialect.newestFirst ? rows.toReversed() : rows)].map(line);
  const text = [...dialect.above, ...table, ...dialect.below].join(dialect.lineEnd);
  const bytes = Buffer.from(
    dialect.encoding === 'utf8' ? text : `\ufeff${text}`,
    dialect.encoding === 'utf16le' ? 'utf16le' : 'utf8',
  );
  return { bytes, bars: all.filter((_, at) => !holes.includes(at)) };
}

test('a known series, written in any dialect, is read back with no settings', () =>
  fc.assert(
    fc.asyncProperty(dialects, async (dialect) => {
      const { bytes, bars } = write(dialect);
      await expectBars(bytes, {}, bars);
    }),
    { seed: SEED, numRuns: 300 },
  ));

const TICKERS = ['AAA', 'LOW', 'BRK.B'];
const panels = fc.record({
  seed: fc.nat(),
  layout: fc.constantFrom('wide', 'suffixed', 'fields above', 'tickers above', 'long by date', 'long by ticker'),
  container: fc.constantFrom('latin1', 'utf8', 'xlsx'),
  date: fc.constantFrom(...(Object.keys(DATES) as (keyof typeof DATES)[])),
  tickers: fc.shuffledSubarray(TICKERS, { minLength: 2 }),
  newestFirst: fc.boolean(),
  title: fc.subarray(['Cours de clôture, série quotidienne']),
});
type Panel = typeof panels extends fc.Arbitrary<infer T> ? T : never;

function panelRows({ layout, tickers, date }: Panel, bars: Bar[][]): (string | number)[][] {
  const dates = bars[0].map(DATES[date]);
  const across = (cells: (bar: Bar) => number[]) =>
    dates.map((day, at) => [day, ...bars.flatMap((own) => cells(own[at]))]);
  if (layout === 'wide') return [['Date', ...tickers], ...across((b) => [b.close])];
  const fields = ['Ouverture', 'Clôture', 'Volume'];
  const cellsOf = (b: Bar) => [b.open, b.close, b.volume];
  const head = (corner: string, name: (ticker: string, field: string) => string) => [
    corner,
    ...tickers.flatMap((ticker) => fields.map((field) => name(ticker, field))),
  ];
  if (layout === 'suffixed') return [head('Date', (ticker, field) => `${ticker}_${field}`), ...across(cellsOf)];
  const heads = [head('Date', (_, field) => field), head('', (ticker) => ticker)];
  if (layout.endsWith('above')) return [...(layout === 'fields above' ? heads : heads.reverse()), ...across(cellsOf)];
  const byTicker = bars.map((own, which) => own.map((b, at) => [dates[at], tickers[which], ...cellsOf(b)]));
  const rows = layout === 'long by ticker' ? byTicker : dates.map((_, at) => byTicker.map((own) => own[at]));
  return [['Date', 'Ticker', ...fields], ...rows.flat()];
}

test('one series of several, in any layout, is read back by its name alone', () =>
  fc.assert(
    fc.asyncProperty(panels, async (panel) => {
      const { tickers, container } = panel;
      const bars = tickers.map((ticker, at) => makeBars({ count: 40, seed: ticker + panel.seed, level: 40 * 6 ** at }));
      const inFileOrder = panel.newestFirst ? bars.map((own) => own.toReversed()) : bars;
      const rows = [...panel.title.map((title) => [title]), ...panelRows(panel, inFileOrder)];
      const text = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? withComma(cell) : cell)).join(';'));
      const bytes = container === 'xlsx' ? workbook({ Data: rows }) : Buffer.from(text.join('\n'), container);
      const wanted = panel.seed % tickers.length;
      await expectBars(bytes, { series: [tickers[wanted]] }, bars[wanted]);
    }),
    { seed: SEED, numRuns: 100 },
  ));

const SCRAPS = [
  '"',
  '\n',
  ',',
  ';',
  '\t',
  ' ',
  '-',
  '.',
  '%',
  '\0',
  '0',
  '1e999',
  '1e-320',
  '99999999999999999999',
  'Date',
  'Close',
  '31/02/2020',
  '00:00',
  '\n\n,a,b\n',
];

function mutated(original: Uint8Array, random: () => number): Uint8Array {
  const below = (limit: number) => Math.floor(random() * limit);
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(8); edits > 0; edits--) {
    const at = below(random() < 0.4 ? 120 : bytes.length);
    const from = below(bytes.length);
    const inserts = [
      Buffer.from(SCRAPS[below(SCRAPS.length)]),
      Buffer.of(below(256)),
      bytes.subarray(from, from + below(200)),
      Buffer.of(),
    ];
    const removed = random() < 0.05 ? bytes.length : below(6);
    bytes = Buffer.concat([bytes.subarray(0, at), inserts[below(inserts.length)], bytes.subarray(at + removed)]);
  }
  return bytes;
}

const settings: fc.Arbitrary<ImportOptions> = fc.oneof(
  fc.constant({}),
  fc.record(
    {
      separator: fc.constantFrom(...SEPARATORS),
      headerRow: fc.nat(6),
      dateOrder: fc.constantFrom(...DATE_ORDERS),
      kind: fc.constantFrom(...VALUE_KINDS),
      column: fc.constantFrom('1', '2', 'Close'),
      dateColumn: fc.constantFrom('1', '2', 'none'),
      groupBy: fc.constantFrom('3', 'none'),
      repeatedDates: fc.constant('last' as const),
    },
    { requiredKeys: [] },
  ),
);

test('damaged files give sound numbers or a clean refusal', async () => {
  const book = workbook({ Data: [['Date', 'Close'], ...BARS.map((b) => [serialOf(b), b.close])] });
  const texts = fc.sample(dialects, { seed: SEED, numRuns: 40 }).map((dialect) => write(dialect).bytes);
  const originals = [book, gzipSync(texts[0]), Buffer.from(BARS.map(({ close }) => close).join('\n')), ...texts];
  const random = seedrandom(String(SEED));
  const outcomes = { read: 0, refused: 0 };
  for (const [run, options] of fc.sample(settings, { seed: SEED, numRuns: 400 }).entries()) {
    const { preview, data } = await inspectFile(fileOf(mutated(originals[run % originals.length], random)), options);
    outcomes[data ? 'read' : 'refused']++;
    const said = data ? [...data.notes, ...data.findings.map(({ message }) => message)] : [preview.problem?.message];
    expect(said.join(' '), `run ${run}`).not.toMatch(/undefined|NaN|\[object|\p{Cc}/u);
    if (!data) expect(preview.problem?.kind).toBe('refused');
    for (const { returns, dates, prices } of data?.series ?? []) {
      expect(returns.length > 0 && returns.every(Number.isFinite), `run ${run}`).toBe(true);
      expect(dates ?? returns).toHaveLength(returns.length);
      expect(new Set(dates).size).toBe(dates?.length ?? 0);
      expect(prices?.every((price) => price > 0) ?? true).toBe(true);
      expect(data?.frequency.periodsPerYear).toBeGreaterThan(0);
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});
