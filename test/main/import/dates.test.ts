import { describe, expect, test } from 'vitest';
import { dateRunParser } from '@main/import/cells/date-run';
import { parseDate } from '@main/import/cells/date-text';
import {
  BARS,
  CLOSES,
  DAY,
  barOn,
  expectBars,
  expectRefusal,
  findingOf,
  lines,
  makeBars,
  monthOf,
  plain,
  read,
  serialOf,
  type Bar,
} from './fixtures';

const HOUR = DAY / 24;
const dated = (write: (bar: Bar, at: number) => string | number, bars = BARS, name = 'Date') =>
  lines(`${name};Close`, (bar, at) => `${write(bar, at)};${bar.close}`, bars);
const onDates = (times: number[]) => times.map((time, at) => barOn(time, 1, CLOSES[at % CLOSES.length]));
const everyMonths = (months: number) => onDates(CLOSES.map((_, at) => Date.UTC(2001, at * months, 1)));
const localised = (locale: string, options: Intl.DateTimeFormatOptions) => {
  const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
  return ({ time }: Bar) => format.format(time);
};

describe('spellings', () => {
  test.each<[string, (bar: Bar) => string | number]>([
    ['31/1/2020', (b) => `${+b.dd}/${+b.mm}/${b.yyyy}`],
    ['1-31-20', (b) => `${+b.mm}-${+b.dd}-${b.yyyy.slice(2)}`],
    ['31.01.20', (b) => `${b.dd}.${b.mm}.${b.yyyy.slice(2)}`],
    ['20/01/31', (b) => `${b.yyyy.slice(2)}/${b.mm}/${b.dd}`],
    ['31-Jan-20', (b) => `${b.dd}-${monthOf(b)}-${b.yyyy.slice(2)}`],
    ['31JAN2020', (b) => `${b.dd}${monthOf(b).toUpperCase()}${b.yyyy}`],
    ['Jan 31st, 2020', (b) => `${monthOf(b)} ${+b.dd}st, ${b.yyyy}`],
    ['Fri 31/01/2020', (b) => `Fri ${b.dd}/${b.mm}/${b.yyyy}`],
    ['20200131', (b) => b.yyyy + b.mm + b.dd],
    ['20200131.0', (b) => `${b.yyyy}${b.mm}${b.dd}.0`],
    ['31012020', (b) => +b.dd + b.mm + b.yyyy],
    ['200131', (b) => b.yyyy.slice(2) + b.mm + b.dd],
    ['20200131 160000', (b) => `${b.yyyy}${b.mm}${b.dd} 160000`],
    ['31JAN2020:16:00:00', (b) => `${b.dd}${monthOf(b)}${b.yyyy}:16:00:00`],
    ['1/31/2020 4:00:00 PM', (b) => `${+b.mm}/${+b.dd}/${b.yyyy} 4:00:00 PM`],
    ['midnight in Tokyo', (b) => `${b.iso} 00:00:00+09:00`],
    ['evening in Chicago', (b) => `${b.iso}T23:00:00-0600`],
    ['a JavaScript date', (b) => `Fri ${monthOf(b)} ${b.dd} ${b.yyyy} 00:00:00 GMT+0100 (Central European Time)`],
    ['midnight in Berlin, written in UTC', (b) => new Date(b.time - HOUR).toISOString()],
    ['midnight in Tokyo, as Unix time', (b) => (b.time - 9 * HOUR) / 1000],
    ['the close in New York, as Unix time', (b) => b.time + 21 * HOUR],
    ['Unix time that changes unit', (b) => (b.yyyy === '2019' ? b.time : b.time * 1000)],
    ['Excel serials', serialOf],
    ['Excel serials with a time', (b) => `${serialOf(b)},75`],
    ['MATLAB day numbers', (b) => b.time / DAY + 719_529],
  ])('%s', (_, write) => expectBars(dated(write)));

  const year = makeBars({ count: 270 });
  const locales = [
    'en-US',
    'en-GB',
    'de',
    'fr',
    'es',
    'pt-BR',
    'it',
    'nl',
    'sv',
    'da',
    'nb',
    'pl',
    'tr',
    'id',
    'ru',
    'zh',
    'ja',
    'ko',
  ];
  test.each(locales)('as %s writes them', async (locale) => {
    for (const dateStyle of ['medium', 'long'] as const)
      await expectBars(dated(localised(locale, { dateStyle }), year), {}, year);
  });

  test.each<[string, (bar: Bar) => string]>([
    ['2001-03', (b) => `${b.yyyy}-${b.mm}`],
    ['200103', (b) => b.yyyy + b.mm],
    ['2001M03', (b) => `${b.yyyy}M${b.mm}`],
    ['2001.03', (b) => `${b.yyyy}.${b.mm}`],
    ['Mar-01', (b) => `${monthOf(b)}-${b.yyyy.slice(2)}`],
    ['März 2001', localised('de', { month: 'short', year: 'numeric' })],
    ['01/03/2001, which is no run of twelve days each January', (b) => `01/${b.mm}/${b.yyyy}`],
    ['03/01/2001', (b) => `${b.mm}/01/${b.yyyy}`],
  ])('months as %s', (_, write) => expectBars(dated(write, everyMonths(1)), {}, everyMonths(1)));

  test('two-digit years cross a century', async () => {
    const bars = makeBars({ start: '1999-12-01' });
    await expectBars(
      dated((b) => `${b.mm}/${b.dd}/${b.yyyy.slice(2)}`, bars.toReversed()),
      {},
      bars,
    );
  });

  test('two-digit years span more than a century', async () => {
    const bars = onDates(Array.from({ length: 120 }, (_, at) => Date.UTC(1901 + at, 11, 31)));
    await expectBars(
      dated((b) => `12/31/${b.yyyy.slice(2)}`, bars),
      {},
      bars,
    );
  });
});

describe('doubts', () => {
  const early = makeBars({ start: '2020-03-02', count: 9 });
  const dayFirst = (b: Bar) => `${b.dd}/${b.mm}/${b.yyyy}`;
  const monthFirst = (b: Bar) => `${b.mm}/${b.dd}/${b.yyyy}`;

  test('an order that the column leaves open is asked', async () => {
    await expectRefusal(dated(dayFirst, early), 'dateOrder', /02\/03\/2020.*line 2.*--date-order dmy or mdy/);
    await expectBars(dated(dayFirst, early), { dateOrder: 'dmy' }, early);
  });

  test('a stated order that the dates contradict is refused', () =>
    expectRefusal(dated(dayFirst), 'dateOrder', /18\/11\/2019.*can't be month, day, year/, { dateOrder: 'mdy' }));

  test('mixed orders are refused', () =>
    expectRefusal(
      dated((b, at) => (at < 40 ? dayFirst(b) : monthFirst(b))),
      'dateOrder',
      /one order/,
    ));

  test('days and months that a spreadsheet swapped are refused', () =>
    expectRefusal(
      dated((b) => (+b.dd <= 12 ? `${b.yyyy}-${b.dd}-${b.mm}` : b.iso)),
      undefined,
      /swapped/,
    ));

  test('unread dates are never passed over for the order of the file', async () => {
    const text = dated((b) => `${b.dd} Brumaire${b.mm} ${b.yyyy}`, BARS, 'When');
    await expectRefusal(text, 'dateColumn', /can't be read as dates/);
    expect((await read(text, { dateColumn: 'none' })).series[0]).toMatchObject({ dates: null, prices: CLOSES });
  });

  test.each([0, 20, 59])('a damaged date on row %i is left out, with a warning', async (row) => {
    const data = await expectBars(
      dated((b, at) => (at === row ? '2020-O2-3O' : b.iso)),
      {},
      BARS.toSpliced(row, 1),
    );
    expect(findingOf(data, 'unreadable-dates')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining(`line ${row + 2}`),
    });
  });

  test('many damaged dates are refused', () =>
    expectRefusal(
      dated((b, at) => (at < 45 ? b.iso : `day ${at}`)),
      'dateColumn',
      /15 rows/,
    ));

  test('shuffled rows are sorted, with a warning', async () => {
    const data = await expectBars(plain(BARS.toSorted((a, b) => a.volume - b.volume)));
    expect(findingOf(data, 'unordered-dates')?.severity).toBe('warning');
  });
});

describe('intraday times', () => {
  test('the fast reading of a run of stamps agrees with the plain one', () => {
    const days = ['2020-01-02T', '2020-01-02 ', '02.01.20 ', '20200102 ', 'Jan 2, 2020 ', '2020. 1. 2. 오후 ', 'x '];
    const clocks = ['09:30', '9:30', '12:00:59', '23:59:60', '24:00', '25:00', '10:61', '1x:00', '10:30:'];
    const zones = ['', 'Z', '.000Z', '.250', '-05:00', '+0530', ' PM', ' UTC'];
    const cells = days.flatMap((day) => zones.flatMap((zone) => clocks.map((clock) => day + clock + zone)));
    expect(cells.map(dateRunParser())).toEqual(cells.map(parseDate));
  });

  test('the hour that the clocks repeat keeps its order', async () => {
    const stamps = ['01:00:00-04:00', '01:30:00-04:00', '01:00:00-05:00', '01:30:00-05:00'].map(
      (time) => `2020-11-01T${time}`,
    );
    const { series } = await read(dated((_, at) => stamps[at], BARS.slice(0, 4)));
    expect(series[0]).toMatchObject({ dates: stamps.slice(1), prices: CLOSES.slice(0, 4) });
  });

  test.each([
    ['clock times', ['09:30', '11:30', '13:30', '15:30']],
    ['digits', ['93000', '113000', '133000', '153000']],
  ])('a column of %s joins the dates', async (_, clocks) => {
    const text = lines('Date,Time,Close', (b) =>
      clocks.map((clock, at) => `${b.iso},${clock},${b.close + at}`).join('\n'),
    );
    const { series, frequency } = await read(text, { to: '2020-01-31' });
    expect(series[0].dates?.[0]).toBe('2019-11-18T11:30:00');
    expect(series[0].dates?.at(-1)).toBe('2020-01-31T15:30:00');
    expect(frequency).toEqual({ label: '2-hour', periodsPerYear: 4 * 252, assumed: false });
  });
});

describe('frequency', () => {
  const every = (days: number) => onDates(CLOSES.map((_, at) => BARS[0].time + at * days * DAY));

  test.each([
    ['daily', 252, BARS],
    ['daily', 365, every(1)],
    ['weekly', 52, every(7)],
    ['monthly', 12, everyMonths(1)],
    ['quarterly', 4, everyMonths(3)],
    ['annual', 1, everyMonths(12)],
    ['irregular', 36.5, every(10)],
  ])('%s, %f a year', async (label, periodsPerYear, bars) => {
    expect((await read(plain(bars))).frequency).toEqual({ label, periodsPerYear, assumed: false });
  });

  test('can be stated', async () => {
    expect((await read(CLOSES.join('\n'), { periodsPerYear: 12 })).frequency).toEqual({
      label: 'monthly',
      periodsPerYear: 12,
      assumed: false,
    });
  });

  test('is told by decimal years', async () => {
    const { frequency } = await read(lines('Time,SPX', (b, at) => `${(1990 + at / 12).toFixed(4)},${b.close}`));
    expect(frequency).toEqual({ label: 'monthly', periodsPerYear: 12, assumed: false });
  });
});
