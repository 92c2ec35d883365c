import { expect, it } from 'vitest';
import { inWeeks } from '@main/api/data/weekly';

// Friday, then a week whose Friday is a holiday, then Monday and Tuesday.
const DATES = ['2024-03-22', '2024-03-25', '2024-03-27', '2024-03-28', '2024-04-01', '2024-04-02'];
const PRICES = [99, 100, 104, 98, 101, 103, 102];
const relative = (prices) => prices.map((price, row) => Math.log(price / PRICES[row + 1]));
const series = {
  name: 'A',
  dates: DATES,
  prices: PRICES,
  returns: PRICES.slice(1).map((price, row) => Math.log(price / PRICES[row])),
  bars: {
    open: relative([99, 102, 103, 99, 101, 103]),
    high: relative([101, 106, 104, 102, 104, 103]),
    low: relative([98, 101, 95, 98, 100, 101]),
  },
};
const data = { series: [series], frequency: { label: 'daily', periodsPerYear: 252 }, findings: [], columns: [] };

it("a week has its first open, its extremes and its last close, and one that hasn't ended is left out", () => {
  const weekly = inWeeks(data, [], '2024-03-15');
  const [{ dates, prices, returns, bars }] = weekly.series;
  expect([dates, prices]).toEqual([['2024-03-28'], [100, 101]]);
  const found = [returns, bars.open, bars.high, bars.low].map(([log]) => Math.exp(log));
  [101 / 100, 102 / 101, 106 / 101, 95 / 101].forEach((ratio, k) => expect(found[k]).toBeCloseTo(ratio, 12));
  expect(weekly.findings[0].message).toMatch(/Friday.*the last 2,/);
});

it('refuses data without dates, and further columns', () => {
  expect(() => inWeeks({ ...data, series: [{ ...series, dates: null }] }, [])).toThrow(/no dates/);
  expect(() => inWeeks(data, ['VIX'])).toThrow(/"VIX" can't be made weekly/);
});
