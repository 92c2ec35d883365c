import { describe, expect, test } from 'vitest';
import {
  BARS,
  CLOSES,
  DAY,
  barOn,
  expectBars,
  expectRefusal,
  findingOf,
  lines,
  logReturns,
  makeBars,
  monthOf,
  plain,
  read,
  serialOf,
  type Bar,
} from './fixtures';

const OTHER = makeBars({ seed: 'other', level: 80 });
const LONG = makeBars({ count: 300 });
const MONTHLY = BARS.map(({ open, close }, at) => barOn(Date.UTC(2005, at, 1), open, close));
const simpleReturn = (at: number) => (at ? CLOSES[at] / CLOSES[at - 1] - 1 : 0);
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 10));
const warns = async (text: string, code: string, options = {}) =>
  expect(findingOf(await read(text, options), code)?.severity).toBe('warning');

describe('columns that only look like the close', () => {
  test.each(['Price,Last Close', 'Last,Close', 'PX_LAST,PX_CLOSE_1D', 'Last,Close (t-1)', 'Close,P. Close'])(
    'a previous close is known by its numbers: %s',
    async (names) => {
      const row = (b: Bar) => `${b.iso},${b.close},${CLOSES[BARS.indexOf(b) - 1] ?? b.open}`;
      const { notes } = await expectBars(lines(`Date,${names}`, row, BARS.toReversed()));
      expect(notes.join()).toContain(`${names.split(',')[1]} holds the price of the row before`);
    },
  );

  test("tomorrow's price doesn't make the close a previous one", () =>
    expectBars(lines('Date,Close,Target Price', (b, at) => `${b.iso},${b.close},${CLOSES[at + 1] ?? ''}`)));

  test.each(['Adj', 'Adjusted EPS', 'Close_SMA20'])(
    '%s must move with the price, or it is a question',
    async (name) => {
      const file = (value: (b: Bar, at: number) => number) =>
        lines(`Date,Price,${name}`, (b, at) => `${b.iso},${2 * b.close},${value(b, at)}`);
      await expectRefusal(
        file((_, at) => 1 + (at >> 4)),
        'column',
        /Several columns.*Price/,
      );
      await expectBars(file((b) => b.close));
    },
  );

  test.each(['AAPL,PX', 'SPX,MID', 'Growth,Value'])('%s are two series', async (names) => {
    const text = lines(`Date,${names}`, (b, at) => `${b.iso},${OTHER[at].close},${b.close}`);
    await expectRefusal(text, 'series', /2 series/);
    await expectBars(text, { series: [names.split(',')[1]] });
  });

  test('an adjusted close that is mostly empty is warned of', () =>
    warns(
      lines('Date,Close,Adj Close', (b, at) => `${b.iso},${b.close},${at > 40 ? b.close : ''}`),
      'sparse-column',
    ));
});

describe('values that only look like prices or returns', () => {
  test.each(['log_close', 'ln(Price)', 'LogPrice'])('%s is never logged twice', async (name) => {
    const text = lines(`Date,${name}`, (b) => `${b.iso},${Math.log(b.close)}`);
    await expectRefusal(text, 'kind', /logarithms.*log-prices/);
    expect((await read(text, { kind: 'log-prices' })).series[0].returns).toEqual(closeTo(logReturns(CLOSES)));
  });

  test('a price is preferred to its logarithm', () =>
    expectBars(lines('Date,Price,Log Close', (b) => `${b.iso},${b.close},${Math.log(b.close)}`)));

  test('plain prices are refused as logarithms', () =>
    expectRefusal(plain(), 'kind', /too large/, { kind: 'log-prices' }));

  test.each(['Technology', 'Logitech', 'VOD LN Equity'])('%s does not name log returns', async (name) => {
    const { series } = await read(lines(`Date,${name}`, (b, at) => `${b.iso},${100 * simpleReturn(at)}%`));
    expect(series[0].returns.slice(1)).toEqual(closeTo(logReturns(CLOSES)));
  });

  test('cumulative returns are a question, and without the name a warning', async () => {
    const file = (name: string) => lines(`Date,${name}`, (b) => `${b.iso},${b.close / 1500 - 1}`, LONG);
    await expectRefusal(file('Cumulative Return'), 'kind', /cumulative/);
    await warns(file('Fund'), 'not-like-returns', { kind: 'returns' });
  });

  test('a short run of gains is not passed off as prices', () =>
    warns(
      lines('Date,Fund', (b, at) => `${b.iso},${Math.abs(simpleReturn(at))}`),
      'not-like-prices',
    ));

  test('pence are read, and a change of currency is warned of', async () => {
    await expectBars(lines('Date,Close', (b) => `${b.iso},${b.close}p`));
    await warns(
      lines('Date,Close', (b, at) => `${b.iso},${at < 30 ? '$' : '€'}${b.close}`),
      'mixed-currencies',
    );
  });

  test('contracts end to end are warned of', () =>
    warns(
      lines('Date,Contract,Close', (b, at) => `${b.iso},${at < 30 ? 'H20' : 'M20'},${b.close}`),
      'spliced-series',
    ));
});

describe('dates that only look sound', () => {
  test('24:00 keeps its trading day', () => expectBars(lines('Date,Close', (b) => `${b.iso} 24:00,${b.close}`)));

  test('2005.1 among months is October', () =>
    expectBars(
      lines('Date,Close', (b) => `${Number(`${b.yyyy}.${b.mm}`)},${b.close}`, MONTHLY),
      {},
      MONTHLY,
    ));

  test.each<[string, (b: Bar) => string | number]>([
    ['1904', (b) => serialOf(b) - 1462],
    ['Stata', (b) => b.time / DAY + 3653],
    ['R', (b) => b.time / DAY],
    ['the Buddhist era', (b) => `${+b.yyyy + 543}-${b.mm}-${b.dd}`],
  ])('the count of %s is warned of', (_, date) =>
    warns(
      lines('Date,Close', (b) => `${date(b)},${b.close}`),
      'doubtful-dates',
    ),
  );

  test("Excel's own count is not", async () =>
    expect((await read(lines('Date,Close', (b) => `${serialOf(b)},${b.close}`))).findings).toEqual([]));

  test.each([(b: Bar) => `${b.mm}/${b.dd}`, (b: Bar) => `${b.dd}-${monthOf(b)}`])(
    'dates with no year are not passed over (%#)',
    (date) =>
      expectRefusal(
        lines('', (b) => `${date(b)},${b.close}`),
        'dateColumn',
        /can't be read as dates/,
      ),
  );

  test('times of day alone give the direction', async () => {
    const rows = CLOSES.map((close, at) => `10:${String(at).padStart(2, '0')}:00,${close}`);
    expect((await read(['Time,Price', ...rows.toReversed()].join('\n'))).series[0].prices).toEqual(CLOSES);
  });

  test('a change of frequency is warned of', () =>
    warns(plain(LONG.filter((_, at) => at > 200 || at % 5 === 0)), 'uneven-dates'));
});

describe('sections under one header', () => {
  test('a block for each ticker is a question', async () => {
    const text = `AAA\n${plain(OTHER)}\nBBB\n${plain()}`;
    await expectRefusal(text, 'headerRow', /2 \(“AAA”\), 65 \(“BBB”\)/);
    await expectBars(text, { headerRow: 65 });
  });

  test('pages of one history are one table', () =>
    expectBars(`Page 1\n${plain(BARS.slice(0, 30))}\nPage 2\n${plain(BARS.slice(30))}`));

  test('yearly figures below the monthly ones are left out', () => {
    const months = lines(',A,B', (b) => `${b.yyyy}${b.mm},${b.close},${b.open}`, MONTHLY);
    const years = lines(',A,B', (b, at) => `${2005 + at},${b.close},${b.open}`, MONTHLY.slice(0, 5));
    return expectBars(`${months}\nAnnual figures\n${years}`, { series: ['A'] }, MONTHLY);
  });
});

test('an empty file is not blamed on a setting that acts later', () =>
  expectRefusal('', undefined, /empty/, { series: ['A'] }));
