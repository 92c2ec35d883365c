import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { importFiles, inspectFile } from '@main/import';
import type { ImportedData } from '@shared/import';
import { DAY, expectRefusal, fileOf, findingOf, lines, makeBars, plain, read } from './fixtures';

const HOUR = DAY / 24;
const MONDAY = Date.parse('2021-03-01');
const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
const weekdays = (count: number) => makeBars({ count, start: iso(MONDAY) }).map(({ time }) => time);

/** Half-hour bars of a random walk, stamped at their start, for each day from `hours[0]` up to `hours[1]` after its midnight. */
function market(days: number[], hoursOf: (day: number, at: number) => number[]) {
  const random = seedrandom('intraday');
  let close = 100;
  return days.map((day, at) => {
    const [from, to] = hoursOf(day, at);
    const bars = Array.from({ length: 2 * (to - from) }, (_, bar) => {
      const open = close * Math.exp(bar === 0 ? 0.02 * (random() - 0.5) : 0);
      close = open * Math.exp(0.004 * (random() - 0.5));
      const stamp = new Date(day + (from + bar / 2) * HOUR).toISOString().slice(0, 16).replace('T', ' ');
      return { stamp, open, high: Math.max(open, close) * 1.0005, low: Math.min(open, close) * 0.9995, close };
    });
    return { date: iso(day), bars, close };
  });
}
type Market = ReturnType<typeof market>;

const csv = (days: Market, fields = ['close']) =>
  [
    ['time', ...fields],
    ...days.flatMap(({ bars }) => bars.map((bar) => [bar.stamp, ...fields.map((f) => bar[f as 'close'])])),
  ].join('\n');

function expectDays({ series: [{ dates, prices }], columns, frequency }: ImportedData, days: Market, hasOpens = false) {
  expect([frequency.label, dates, prices]).toEqual([
    'daily',
    days.slice(1).map(({ date }) => date),
    days.map(({ close }) => close),
  ]);
  expect(columns.map(({ name }) => name)).toEqual(['realised']);
  days.slice(1).forEach(({ bars }, at) => {
    const path = [days[at].close, ...(hasOpens ? [bars[0].open] : []), ...bars.map(({ close }) => close)];
    const variance = path.slice(1).reduce((total, price, i) => total + Math.log(price / path[i]) ** 2, 0);
    expect(columns[0].values[at]).toBeCloseTo(variance, 14);
  });
}

const everyDay = Array.from({ length: 21 }, (_, at) => MONDAY + at * DAY);
const summer = (at: number) => Number(at >= 10);

it.each<[string, number[], (day: number, at: number) => number[]]>([
  ['an exchange', weekdays(15), () => [9.5, 16]],
  ['a market that never shuts', everyDay, () => [0, 24]],
  ['currencies on a New York clock', weekdays(15), () => [-7, 17]],
  ['futures in UTC, across summer time', weekdays(20), (_, at) => [-1 - summer(at), 22 - summer(at)]],
  ['Sydney in UTC, across summer time', weekdays(20), (_, at) => [-1 + summer(at), 5 + summer(at)]],
  ['a week from Sunday to Thursday', weekdays(15).map((day) => day - DAY), () => [10, 15]],
])('finds the days of %s', async (_, dates, hours) => {
  const days = market(dates, hours);
  const data = await read(csv(days), { daily: true });
  expectDays(data, days);
  expect(data.findings.map(({ code }) => code)).toEqual(['daily']);
  expect(data.frequency.periodsPerYear).toBe(dates === everyDay ? 365 : 252);
});

it('parts the overnight gap at the open, and gives the bars of the day', async () => {
  const days = market(weekdays(6), () => [9, 16]);
  const data = await importFiles(
    [fileOf(csv(days, ['open', 'high', 'low', 'close']))],
    { daily: true },
    { bars: true, columns: ['realised'] },
  );
  expectDays(data, days, true);
  const { bars, close } = days[3];
  const expected = {
    open: bars[0].open,
    high: Math.max(...bars.map(({ high }) => high)),
    low: Math.min(...bars.map(({ low }) => low)),
  };
  for (const part of ['open', 'high', 'low'] as const)
    expect(data.series[0].bars?.[part][2]).toBeCloseTo(Math.log(expected[part] / close), 12);
});

it('keeps a half day, bridges an outage, and leaves out a last day that is cut short', async () => {
  const days = market(weekdays(12), (_, at) => [9, at === 4 || at === 11 ? 12 : 16]);
  days[7].bars.splice(3, 2);
  const data = await read(csv(days), { daily: true });
  expectDays(data, days.slice(0, -1));
  expect(findingOf(data, 'short-days')?.message).toContain(`: ${days[4].date}.`);
  expect(findingOf(data, 'partial-days')?.message).toContain(days[11].date);
});

it('ends the day when told to, and makes no day of Sunday evening', async () => {
  const days = market(weekdays(15), () => [-7, 17]);
  const [{ dates, prices }] = (await read(csv(days), { dayEnds: '00:00' })).series;
  expect(dates).toEqual(
    days
      .slice(1, -1)
      .map(({ date }) => date)
      .concat(days[14].date),
  );
  expect(prices?.[0]).toBe(days[1].bars[13].close);
  const closing = market(weekdays(6), () => [9, 16.5]);
  expectDays(await read(csv(closing), { dayEnds: '16:00' }), closing);
});

it('sums returns, and joins the days with a daily file', async () => {
  const days = market(weekdays(8), () => [9, 16]);
  const bars = days.flatMap((day) => day.bars);
  const returns = [
    'time,r',
    ...bars.slice(1).map(({ stamp, close }, at) => `${stamp},${Math.log(close / bars[at].close)}`),
  ];
  const [fromReturns, fromPrices] = [
    await read(returns.slice(0, 1).concat(returns.slice(5)).join('\n'), { daily: true, kind: 'log-returns' }),
    await read(csv(days), { daily: true }),
  ];
  fromPrices.series[0].returns.forEach((value, at) => {
    expect(fromReturns.series[0].returns[at]).toBeCloseTo(value, 12);
    expect(fromReturns.columns[0].values[at]).toBeCloseTo(Number(fromPrices.columns[0].values[at]), 14);
  });
  const files = [fileOf(csv(days)), fileOf(plain(makeBars({ start: iso(MONDAY) })), 'index.csv')];
  const joined = await importFiles(files, { daily: true });
  expect([joined.series[0].returns, joined.columns]).toEqual([fromPrices.series[0].returns, []]);
  await expect(importFiles(files, { daily: true }, { columns: ['realised'] })).rejects.toThrow(/of its own/);
});

it('offers itself only for intraday rows, and doubts what it should', async () => {
  const days = market(weekdays(10), () => [9, 16]);
  const offered = async (text: string) =>
    (await inspectFile(fileOf(text), {})).preview.decisions.some(({ option }) => option === 'daily');
  expect([await offered(csv(days)), await offered(plain())]).toEqual([true, false]);
  expect((await inspectFile(fileOf(csv(days)), { daily: true })).preview.otherColumns).toEqual(['realised']);
  await expectRefusal(csv(days.slice(0, 1)), 'daily', /1 whole day/, { daily: true });
  await expect(
    importFiles([fileOf(lines('Date,Close', ({ iso, close }) => `${iso},${close}`))], {}, { columns: ['realised'] }),
  ).rejects.toThrow(/intraday file/);
  days[3].bars[5].close *= 1.2;
  expect(findingOf(await read(csv(days), { daily: true }), 'noisy-prices')?.severity).toBe('warning');
});
