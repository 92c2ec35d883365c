import type { ImportOptions } from '@shared/import';

export type Option = keyof ImportOptions;

export const OPTION_LABELS: Record<Option, string> = {
  member: 'File in the archive',
  sheet: 'Sheet',
  encoding: 'Encoding',
  separator: 'Separator',
  headerRow: 'Header row',
  dateColumn: 'Date column',
  dateOrder: 'Date order',
  rowOrder: 'Row order',
  groupBy: 'Key column',
  series: 'Series',
  column: 'Value column',
  decimal: 'Number format',
  missing: 'Missing values',
  kind: 'Kind of values',
  factorColumn: 'Adjustment factor',
  negativePrices: 'Negative prices',
  repeatedDates: 'Repeated dates',
  daily: 'Intraday rows',
  dayEnds: 'End of the day',
  periodsPerYear: 'Frequency',
  from: 'From',
  to: 'To',
};

const flag = (option: Option): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Names a setting for both the window and the command line: `“Date order” (--date-order dmy or mdy)`. */
export const setting = (option: Option, values?: string): string =>
  `“${OPTION_LABELS[option]}” (${flag(option)}${values ? ` ${values}` : ''})`;

/** Groups digits without Intl, whose first use costs more than reading a small file. */
export const figure = (value: number): string =>
  String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Text from a file, made safe to print: short, and with no control characters. */
export function printable(text: string, length = 60): string {
  const plain = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return plain.length > length ? `${plain.slice(0, length)}…` : plain;
}

export const quoted = (text: string): string => `“${printable(text)}”`;

export function listed<T>(items: readonly T[], describe: (item: T) => string = String, most = 50): string {
  const shown = items.slice(0, most).map((item) => describe(item));
  return shown.join(', ') + (items.length > most ? ` and ${figure(items.length - most)} more` : '');
}

export const examples = <T>(items: readonly T[], describe: (item: T) => string): string => listed(items, describe, 3);
