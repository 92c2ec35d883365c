// Weekly returns, over which a few hours between two markets' closes hardly matter.
import { Refusal } from '@shared/errors';
import type { Bars, ImportedData } from '@shared/import';
import { counted } from '@shared/views/text/format';

const DAY = 86_400_000;
const WEEKS_PER_YEAR = 52;
const FINDING = 'weekly';

const dayOf = (date: string): number => Date.parse(date.slice(0, 10)) / DAY;

export const wereMadeWeekly = ({ findings }: ImportedData): boolean => findings.some(({ code }) => code === FINDING);

/** A row's prices are relative to its own close, and a week's to its last row's. One missing price spoils the week's. */
function weeklyBars(bars: Bars, returns: number[], lastRows: number[]): Bars {
  const byWeek = (name: keyof Bars, pick: (prices: number[]) => number): (number | null)[] =>
    lastRows.slice(1).map((last, week) => {
      const prices: number[] = [];
      for (let row = last, close = 0; row > lastRows[week]; close -= returns[row--])
        prices.push(close + (bars[name][row] ?? NaN));
      const price = pick(prices);
      return Number.isNaN(price) ? null : price;
    });
  return {
    open: byWeek('open', (prices) => prices[prices.length - 1]),
    high: byWeek('high', (prices) => prices.reduce((most, price) => Math.max(most, price))),
    low: byWeek('low', (prices) => prices.reduce((least, price) => Math.min(least, price))),
  };
}

/** The weeks end on the weekday of `anchor`. By default that is the last date, so that the latest return counts. */
export function inWeeks(data: ImportedData, columns: string[], anchor?: string): ImportedData {
  const { series, frequency, findings } = data;
  const [{ dates }] = series;
  if (!dates || frequency.periodsPerYear <= WEEKS_PER_YEAR) {
    const fault = dates ? `these are ${frequency.label}` : 'these have no dates';
    throw new Refusal(
      `Weekly returns are made from daily ones with dates, and ${fault}. Use them as they are.`,
      'weekly',
    );
  }
  if (columns.length > 0)
    throw new Refusal(
      `"${columns[0]}" can't be made weekly along with the returns. Leave it out, or use a file of weekly rows.`,
      'weekly',
    );
  const end = dayOf(anchor ?? dates[dates.length - 1]);
  const weekOf = (day: number): number => Math.ceil((day - end) / 7);
  const days = dates.map(dayOf);
  const lastRows = [...days.keys()].filter((row) => weekOf(days[row + 1] ?? days[row] + 1) > weekOf(days[row]));
  if (lastRows.length < 2) throw new Refusal('The data hold no whole week. Use a longer sample.', 'weekly');
  const weekDates = lastRows.slice(1).map((row) => dates[row].slice(0, 10));
  const later = dates.length - 1 - lastRows[lastRows.length - 1];
  const weekday = new Date(end * DAY).toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' });
  const leftOut = `the first ${counted(lastRows[0] + 1, 'return')}${later ? `, and the last ${later}, whose week has not ended` : ''}`;
  const message = `The returns were summed over weeks that end on ${weekday}. That left out ${leftOut}.`;
  return {
    ...data,
    series: series.map(({ name, prices, returns, bars }) => ({
      name,
      dates: weekDates,
      prices: prices && lastRows.map((row) => prices[row + 1]),
      returns: lastRows
        .slice(1)
        .map((row, week) => returns.slice(lastRows[week] + 1, row + 1).reduce((total, value) => total + value)),
      ...(bars && { bars: weeklyBars(bars, returns, lastRows) }),
    })),
    frequency: { label: 'weekly', periodsPerYear: WEEKS_PER_YEAR, assumed: false },
    columns: [],
    findings: [...findings, { code: FINDING, severity: 'note', message }],
  };
}
