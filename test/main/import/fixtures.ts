import seedrandom from 'seedrandom';
import { expect } from 'vitest';
import { importFiles, inspectFile } from '@main/import';
import type { Failure } from '@shared/errors';
import type { ImportedData, ImportOptions, SourceFile } from '@shared/import';

export const DAY = 86_400_000;

export interface Bar {
  iso: string;
  /** Midnight UTC. */
  time: number;
  yyyy: string;
  mm: string;
  dd: string;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

export function barOn(time: number, open: number, close: number): Bar {
  const iso = new Date(time).toISOString().slice(0, 10);
  const [yyyy, mm, dd] = iso.split('-');
  const cents = (price: number) => Number(price.toFixed(2));
  const [high, low] = [Math.max(open, close) * 1.003, Math.min(open, close) * 0.997].map(cents);
  const volume = 100_000 + Math.round(((close * 7919) % 1) * 9_000_000);
  return { iso, time, yyyy, mm, dd, open: cents(open), high, low, close: cents(close), volume };
}

/** A random walk on weekdays. */
export function makeBars({ count = 60, start = '2019-11-18', level = 1500, seed = 'bars' } = {}): Bar[] {
  const random = seedrandom(seed);
  const bars: Bar[] = [];
  for (let time = Date.parse(start), close = level; bars.length < count; time += DAY) {
    if (new Date(time).getUTCDay() % 6 === 0) continue;
    const open = close * (1 + 0.002 * (random() - 0.5));
    close = open * Math.exp(0.04 * (random() - 0.5));
    bars.push(barOn(time, open, close));
  }
  return bars;
}

export const BARS = makeBars();
export const CLOSES = BARS.map(({ close }) => close);
export const logReturns = (prices: number[]) => prices.slice(1).map((price, at) => Math.log(price / prices[at]));

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
export const monthOf = ({ mm }: Bar, names = MONTHS) => names[Number(mm) - 1];
export const serialOf = ({ time }: Bar) => time / DAY + 25_569;
export const withComma = (value: number) => String(value).replace('.', ',');
export const grouped = (value: number, group = ',', mark = '.') =>
  value
    .toFixed(2)
    .replace('.', '\0')
    .replace(/\B(?=(\d{3})+\0)/g, group)
    .replace('\0', mark);

/** The lines of `head`, and then a line for each bar. */
export const lines = (head: string, row: (bar: Bar, at: number) => string, bars = BARS) =>
  [...(head ? [head] : []), ...bars.map(row)].join('\n') + '\n';

export const plain = (bars = BARS) => lines('Date,Close', ({ iso, close }) => `${iso},${close}`, bars);

export type Content = string | Uint8Array;

export const fileOf = (content: Content, name = 'prices.csv'): SourceFile => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});

export const read = (content: Content, options: ImportOptions = {}) => importFiles([fileOf(content)], options);

export async function expectBars(content: Content, options: ImportOptions = {}, bars = BARS): Promise<ImportedData> {
  const data = await read(content, options);
  expect(data.series).toHaveLength(1);
  expect(data.series[0].prices).toEqual(bars.map(({ close }) => close));
  expect(data.series[0].dates).toEqual(bars.slice(1).map(({ iso }) => iso));
  return data;
}

export async function expectRefusal(
  content: Content,
  field: string | undefined,
  cause: RegExp,
  options: ImportOptions = {},
): Promise<Failure> {
  const { preview, data } = await inspectFile(fileOf(content), options);
  expect(data).toBeNull();
  expect(preview.problem?.message).toMatch(cause);
  expect(preview.problem).toMatchObject({ kind: 'refused' });
  expect(preview.problem?.field).toBe(field);
  return preview.problem as Failure;
}

export const findingOf = (data: ImportedData, code: string) => data.findings.find((finding) => finding.code === code);
