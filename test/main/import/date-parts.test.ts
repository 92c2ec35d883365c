import { describe, expect, test } from 'vitest';
import { inspectFile } from '@main/import';
import {
  BARS,
  CLOSES,
  barOn,
  expectBars,
  expectRefusal,
  fileOf,
  lines,
  makeBars,
  monthOf,
  read,
  serialOf,
  type Bar,
} from './fixtures';

const ymd = (b: Bar) => [b.yyyy, +b.mm, +b.dd];
const monthly = (step: number) => BARS.map(({ open, close }, at) => barOn(Date.UTC(2005, step * at, 1), open, close));

describe('dates in parts, newest first', () => {
  test.each<[string, (b: Bar) => unknown[], Bar[]?]>([
    ['y,m,d', ymd],
    ['Y,M,D', (b) => [b.yyyy, b.mm, b.dd]],
    ['yr,mo,dy', (b) => ymd(b).map((part) => `${part}.0`)],
    ['yy,mm,dd', (b) => [+b.yyyy % 100, +b.mm, +b.dd]],
    ['d,m,y', (b) => ymd(b).reverse()],
    ['Mon,Day,Year', (b) => [monthOf(b), b.dd, b.yyyy]],
    ['year,month,date', ymd],
    ['trade_year,trade_month,trade_day', ymd],
    ['Jahr,Monat,Tag', ymd],
    ['年,月,日', ymd],
    ['vuosi,kuukausi,pv', ymd],
    ['pv,kuukausi,vuosi', (b) => ymd(b).reverse()],
    ['', ymd],
    ['', (b) => [b.mm, b.dd, b.yyyy]],
    ['y,m', (b) => ymd(b).slice(0, 2), monthly(1)],
    ['', (b) => ymd(b).slice(0, 2), monthly(1)],
    ['year,qtr', (b) => [b.yyyy, (+b.mm + 2) / 3], monthly(3)],
    ['Year,Quarter', (b) => [b.yyyy, `Q${(+b.mm + 2) / 3}`], monthly(3)],
    ['a,b,c', (b) => [+b.yyyy % 100, +b.mm, +b.dd]],
    ['', (b) => [+b.dd, +b.mm, +b.yyyy % 100]],
    ['year,doy', (b) => [b.yyyy, (b.time - Date.UTC(+b.yyyy, 0, 0)) / 864e5]],
    ['y,m,Date', (b) => [b.yyyy, b.mm, b.iso]],
    ['y,m,Date', (b) => [b.yyyy, b.mm, b.yyyy + b.mm + b.dd]],
  ])('%s (%#)', async (head, parts, bars = BARS) => {
    const text = lines(head && `${head},SPX`, (b) => [...parts(b), b.close].join(), bars.toReversed());
    await expectBars(text, {}, bars);
    await expectBars(text.replaceAll(',', ' '), {}, bars);
  });

  test('a month and a day with no year are a question', () =>
    expectRefusal(
      lines('m,d,close', (b) => `${+b.mm},${+b.dd},${b.close}`),
      'dateColumn',
      /no column holds the year/,
    ));

  test('Y, M and D are tickers where they hold prices', () =>
    expectRefusal(
      lines('Date,Y,M,D', (b) => `${b.iso},${b.close},${b.open / 100},${b.low / 50}`),
      'series',
      /Y, M, D/,
    ));
});

describe('times in parts, newest first', () => {
  const clockAt = (at: number) => [9 + Math.floor(at / 25), (at * 2) % 50, (at * 7) % 60];
  const stamps = (count: number) =>
    CLOSES.map(
      (_, at) =>
        `2021-03-15T${clockAt(at)
          .map((part, place) => String(place < count ? part : 0).padStart(2, '0'))
          .join(':')}`,
    );
  const file = (head: string, day: string, count: number) =>
    lines(head, (b) => `${day}${clockAt(BARS.indexOf(b)).slice(0, count)},${b.close}`, BARS.toReversed());

  test.each([
    ['date,hour,minute,second,price', '20210315,', 3],
    ['Date,hr,min,sec,SPX', '2021-03-15,', 3],
    ['Date,HH,MM,Close', '03/15/2021,', 2],
    ['y,m,d,h,m,s,Close', '2021,3,15,', 3],
    ['yyyy,mm,dd,hh,mm,Close', '2021,3,15,', 2],
    ['Fecha,Hora,Minuto,Cierre', '15/03/2021,', 2],
    ['', '2021,3,15,', 2],
  ])('%s', async (head, day, count) => {
    expect((await read(file(head, day, count))).series).toMatchObject([
      { prices: CLOSES, dates: stamps(count).slice(1) },
    ]);
  });

  test('without a date they give the direction', async () =>
    expect((await read(file('hour,minute,second,SPX', '', 3))).series).toMatchObject([
      { prices: CLOSES, dates: null },
    ]));
});

describe('dates that are written loosely', () => {
  test.each<[string, (b: Bar) => string]>([
    ['2021- 08- 13', (b) => `${b.yyyy}- ${b.mm}- ${b.dd}`],
    ['2021 / 08 / 13', (b) => `${b.yyyy} / ${b.mm} / ${b.dd}`],
    ['2021- 8-13', (b) => [b.yyyy, ...[b.mm, b.dd].map((part) => part.replace(/^0/, ' '))].join('-')],
    ['13/ 08/ 2021', (b) => `${b.dd}/ ${b.mm}/ ${b.yyyy}`],
    ['2021- 08- 13 00:00', (b) => `${b.yyyy}- ${b.mm}- ${b.dd} 00:00`],
  ])('%s', async (_, date) => {
    for (const separator of ',;\t')
      await expectBars(lines(`Date${separator}Close`, (b) => date(b) + separator + b.close));
  });

  test('between spaces too', () => expectBars(lines('Date Close', (b) => `${b.yyyy}- ${b.mm}- ${b.dd}  ${b.close}`)));

  test.each(['1999-10-01', '2000-02-01', '2004-03-01', '2005-10-03', '2009-09-01'])(
    'six digits that lost their zeros, from %s',
    async (start) => {
      const bars = makeBars({ start, count: 160 });
      const codes = [
        (b: Bar) => b.yyyy.slice(2) + b.mm + b.dd,
        (b: Bar) => b.dd + b.mm + b.yyyy.slice(2),
        (b: Bar) => b.mm + b.dd + b.yyyy.slice(2),
      ];
      for (const code of codes)
        await expectBars(
          lines('date,price', (b) => `${+code(b)},${b.close}`, bars),
          {},
          bars,
        );
    },
  );

  test.each(['2009-10-15', '2012-07-11', '2015-01-05'])(
    "Excel's serial numbers are still that, from %s",
    async (start) => {
      for (const bars of [20, 300].map((count) => makeBars({ start, count })))
        await expectBars(
          lines('date,price', (b) => `${serialOf(b)},${b.close}`, bars),
          {},
          bars,
        );
    },
  );
});

test('a column DD of prices is a series, not a day', async () => {
  const { preview } = await inspectFile(
    fileOf(lines('Date,AA,DD,KO', (b) => [b.iso, b.open, b.close, 2 * b.high].join())),
    {},
  );
  expect(preview.decisions.find(({ option }) => option === 'series')?.choices.map(({ value }) => value)).toEqual([
    'AA',
    'DD',
    'KO',
  ]);
});
