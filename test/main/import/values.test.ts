import { describe, expect, test } from 'vitest';
import type { ImportOptions } from '@shared/import';
import {
  BARS,
  CLOSES,
  DAY,
  barOn,
  expectBars,
  expectRefusal,
  findingOf,
  grouped,
  lines,
  logReturns,
  plain,
  read,
  withComma,
  type Bar,
} from './fixtures';

const valued = (write: (bar: Bar, at: number) => string | number, name = 'Close', bars = BARS) =>
  lines(`Date\t${name}`, (bar, at) => `${bar.iso}\t${write(bar, at)}`, bars);
const withCell = (cell: string | number, row = 20) => valued((bar, at) => (at === row ? cell : bar.close));
const WITHOUT_ROW_20 = BARS.toSpliced(20, 1);

describe('number formats', () => {
  test.each<[string, (close: number) => string]>([
    ['1.234,50', (close) => grouped(close, '.', ',')],
    ['1 234,50', (close) => grouped(close, '\u202f', ',')],
    ['1’234.50', (close) => grouped(close, '’')],
    ['US$ 1,234.50', (close) => `US$ ${grouped(close)}`],
    ['1234,5 €', (close) => `${withComma(close)}\u00a0€`],
    ['1234.5 CHF', (close) => `${close} CHF`],
    ['1.2345E+3', (close) => close.toExponential().toUpperCase()],
    ['="1234.5"', (close) => `="${close}"`],
    [
      '１２３４．５',
      (close) => String(close).replace(/./g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)),
    ],
  ])('%s', (_, write) => expectBars(valued(({ close }) => write(close))));

  const whole = BARS.map((bar) => ({ ...bar, close: Math.round(bar.close * 0.66) }));
  const thousands = (close: number, group: string) => grouped(close, group).slice(0, -3);

  test('1.234 is asked about when nothing tells', async () => {
    const text = valued(({ close }) => thousands(close, '.'), 'Close', whole);
    await expectRefusal(text, 'decimal', /could mark decimals or thousands.*--decimal/);
    await expectBars(text, { decimal: 'comma' }, whole);
  });

  test('the neighbours tell', () =>
    expectBars(
      valued((b) => `${thousands(b.close, '.')}\t${grouped(b.volume, '.', ',')}`, 'Close\tVolume', whole),
      {},
      whole,
    ));

  test('one late cell tells', async () => {
    const { series } = await read(valued((_, at) => (at < 59 ? `1,${100 + at}` : '1,2')));
    expect(series[0].prices?.slice(-2)).toEqual([1.158, 1.2]);
  });

  test('mixed marks are refused', () => expectRefusal(withCell('1500,25'), 'decimal', /mixes decimal marks.*line 22/));

  test('a stated mark that the column contradicts is refused', () =>
    expectRefusal(plain(), 'missing', /can't be read as a number.*--decimal/, { decimal: 'comma' }));
});

describe('missing values', () => {
  test.each([
    '',
    '.',
    '-',
    '—',
    'null',
    'NaN',
    'NA',
    'n/a',
    'None',
    'ND',
    '#N/A N/A',
    '#NV',
    '#DIV/0!',
    '$$ER: 2308,NO DATA',
  ])('“%s” is bridged', async (cell) => {
    const data = await expectBars(withCell(cell), {}, WITHOUT_ROW_20);
    expect(data.findings).toEqual([
      { code: 'missing-values', severity: 'note', message: expect.stringContaining(BARS[20].iso) },
    ]);
  });

  test.each([
    [0, 'zero-prices'],
    [-999, 'missing-codes'],
    ['suspended', 'unreadable-values'],
    ['about 1500', 'unreadable-values'],
  ])('%s is bridged and reported as %s', async (cell, code) => {
    expect(findingOf(await expectBars(withCell(cell), {}, WITHOUT_ROW_20), code)).toBeDefined();
  });

  test('a spelling can be added', () => expectBars(withCell('9999.00'), { missing: '9999' }, WITHOUT_ROW_20));

  test('a close that is unreadable throughout is not replaced by another column', () =>
    expectRefusal(
      valued((b) => `${b.close} pts\t${b.open}`, 'Close\tBenchmark'),
      'missing',
      /60 cells can't be read/,
    ));
});

describe('returns', () => {
  const logs = logReturns(CLOSES);
  const simple = logs.map(Math.expm1);
  const column = (name: string, cells: (string | number)[]) => valued((_, at) => cells[at], name, BARS.slice(1));

  test.each<[string, string, ImportOptions, string]>([
    ['unnamed', logs.join('\n'), {}, 'as-given'],
    ['named as logs', column('Log return', logs), {}, 'as-given'],
    [
      'with percent signs',
      column(
        'SPX',
        simple.map((r) => `${100 * r}%`),
      ),
      {},
      'fraction',
    ],
    [
      'with percent signs, stated as simple',
      column(
        'SPX',
        simple.map((r) => `${100 * r}%`),
      ),
      { kind: 'returns' },
      'fraction',
    ],
    [
      'with losses in brackets',
      column(
        'Return (%)',
        simple.map((r) => (r < 0 ? `(${-100 * r})` : 100 * r)),
      ),
      {},
      'fraction',
    ],
    [
      'with a true minus sign',
      column(
        'x',
        logs.map((r) => String(r).replace('-', '−')),
      ),
      {},
      'as-given',
    ],
    ['from pct_change', column('pct_change', simple), {}, 'fraction'],
    [
      'stated as percent',
      column(
        'x',
        simple.map((r) => 100 * r),
      ),
      { kind: 'percent-returns' },
      'fraction',
    ],
    [
      'stated, beside prices',
      column(
        'PRC\tRET',
        simple.map((r, at) => `${CLOSES[at + 1]}\t${r}`),
      ),
      { kind: 'returns' },
      'fraction',
    ],
  ])('%s', async (_, text, options, unit) => {
    const data = await read(text, options);
    expect(data.unit).toBe(unit);
    expect(data.series[0]).toMatchObject({ prices: null, returns: logs.map((r) => expect.closeTo(r, 12)) });
  });

  test('a total return index is prices', () => expectBars(valued(({ close }) => close, 'Total Return')));

  test('percentages stated as fractions are refused', () =>
    expectRefusal(
      column(
        'x',
        simple.map((r) => 100 * r),
      ),
      'kind',
      /loss of 100% or more.*percent-returns/,
      { kind: 'returns' },
    ));

  test('prices stated as returns are warned of', async () => {
    expect(findingOf(await read(plain(), { kind: 'log-returns' }), 'not-like-returns')?.severity).toBe('warning');
  });

  test('gross returns read as prices are warned of', async () => {
    const gross = [...simple, ...simple].map((r) => 1 + r);
    expect(findingOf(await read(gross.join('\n')), 'not-like-prices')?.severity).toBe('warning');
  });

  test('a constant or short series is left for the engine to judge', async () => {
    expect((await read('r\n0.01\n0.01\n0.01\n', { kind: 'log-returns' })).series[0].returns).toEqual([
      0.01, 0.01, 0.01,
    ]);
    await expectBars(plain(BARS.slice(0, 2)), {}, BARS.slice(0, 2));
    await expectRefusal(plain(BARS.slice(0, 1)), undefined, /too short/);
  });
});

describe('quality', () => {
  test('a clean file has no findings', async () => expect((await read(plain())).findings).toEqual([]));

  test('a negative price is refused with its date, and each way round works', async () => {
    const text = withCell(-CLOSES[20]);
    await expectRefusal(text, 'negativePrices', new RegExp(`${BARS[20].iso}.*--to.*--negative-prices`));
    await expectBars(text, { to: BARS[19].iso }, BARS.slice(0, 20));
    await expectBars(text, { negativePrices: 'missing' }, WITHOUT_ROW_20);
    await expectBars(text, { negativePrices: 'absolute' });
  });

  test('prices that are often negative are not taken for returns', () =>
    expectRefusal(
      valued((b, at) => (at % 3 ? b.close : -b.close), 'PRC'),
      'negativePrices',
      /20 negative prices/,
    ));

  test('a repeated date is asked about, unless the rows agree', async () => {
    const text = plain(BARS.toSpliced(20, 0, { ...BARS[20], close: 1490 }));
    await expectRefusal(text, 'repeatedDates', new RegExp(`${BARS[20].iso}.*line 22.*line 23`));
    expect(findingOf(await expectBars(text, { repeatedDates: 'last' }), 'repeated-dates')?.severity).toBe('warning');
    expect((await read(text, { repeatedDates: 'first' })).series[0].prices?.[20]).toBe(1490);
    expect(findingOf(await expectBars(plain(BARS.toSpliced(20, 0, BARS[20]))), 'repeated-dates')?.severity).toBe(
      'note',
    );
  });

  const changed = (change: (bar: Bar, at: number) => number) =>
    BARS.map((bar, at) => ({ ...bar, close: change(bar, at) }));
  const everyDay = BARS.flatMap((bar, at) =>
    (at % 5 === 4 ? [0, 1, 2] : [0]).map((days) => barOn(bar.time + days * DAY, 1, bar.close)),
  );

  test.each([
    ['gaps', BARS.toSpliced(20, 15), `${BARS[19].iso} to ${BARS[35].iso}`],
    ['stale-prices', changed((bar, at) => (at > 10 && at < 18 ? CLOSES[10] : bar.close)), `7 from ${BARS[11].iso}`],
    ['possible-split', changed((bar, at) => (at < 30 ? bar.close : bar.close / 4)), `${BARS[30].iso} (4 for 1)`],
    ['extreme-jump', changed((bar, at) => (at === 30 ? bar.close * 65 : bar.close)), BARS[30].iso],
    ['filled-weekends', everyDay, '24 rows'],
  ])('%s are shown and not mended', async (code, bars, detail) => {
    const data = await expectBars(plain(bars), {}, bars);
    expect(findingOf(data, code)).toMatchObject({ severity: 'warning', message: expect.stringContaining(detail) });
  });

  test('a download that was cut short is warned of', async () => {
    const text = valued((b) => `${b.close}\t${b.volume}`, 'Close\tVolume').replace(/\d\t\d+\n$/, '');
    expect(findingOf(await read(text), 'cut-short')?.severity).toBe('warning');
  });

  test('the date range is inclusive, and cuts prices before differencing', async () => {
    await expectBars(plain(), { from: BARS[10].iso, to: BARS[20].iso }, BARS.slice(10, 21));
    await expectRefusal(plain(), 'from', /leaves 0 rows.*2019-11-18 to 2020-02-07/, { from: '2021-01-01' });
    await expectRefusal(CLOSES.join('\n'), 'to', /no dates/, { to: '2021-01-01' });
  });
});
