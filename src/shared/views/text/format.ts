/** Stands for a number that doesn't exist. */
export const MISSING = '–';

/** As in American English. Intl's first use takes longer than a fit, so it gets only what needs more than commas. */
export function formatGrouped(value: number, mostDecimals: number): string {
  if (Number.isSafeInteger(value) && !Object.is(value, -0)) return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
  return value.toLocaleString('en-US', { maximumFractionDigits: mostDecimals });
}

export const formatCount = (value: number): string => formatGrouped(value, 0);

/** Such as "1 warning" or "5,030 returns". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatFixed(value: number, decimals = 2): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** To significant digits, so that no unit of returns rounds a figure to nothing. Whole digits are never dropped. */
export function formatNumber(value: number, digits = 4): string {
  if (value === 0) return '0';
  const size = Math.abs(Number(value.toPrecision(digits)));
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1).replace('e+', 'e');
  return size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits);
}

/** Adds digits rather than round to ±1, which for a persistence or a root would tell a different story. */
export function formatNearOne(value: number, digits = 4): string {
  let shown = digits;
  while (shown < 10 && Math.abs(Number(value.toPrecision(shown))) === 1) shown++;
  return formatNumber(value, Math.abs(Number(value.toPrecision(shown))) === 1 ? digits : shown);
}

/** A probability as a percentage, such as "2.5%". */
export function formatLevel(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

export function formatPValue(value: number): string {
  return value < 0.0001 ? '<0.0001' : value.toFixed(4);
}

/** An ISO date or date-time, as it was written: never through the local time zone. */
export function formatDate(iso: string): string {
  return iso
    .replace(/(T\d\d:\d\d):00(?!\.)/, '$1')
    .replace('T', ' ')
    .replace(/Z$/, ' UTC');
}

/** Such as "2015-03-02 to 2020-02-28"; empty for data without dates. */
export function formatSpan(from: string | null | undefined, to: string | null | undefined): string {
  return from && to ? `${formatDate(from)} to ${formatDate(to)}` : '';
}

/** When a record was made. Unlike a date in the data, this is an instant, and is shown in local time. */
export function formatCreated(iso: string): string {
  const instant = new Date(iso);
  const local = new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}

/** A share of change, such as "+4.2%". */
export function formatChange(share: number): string {
  const text = formatFixed(100 * share, 1);
  return `${Number(text) > 0 ? '+' : ''}${text}%`;
}

export const wholePercentile = (share: number): number => Math.min(99, Math.max(1, Math.round(100 * share)));

/** Such as "72nd". */
export function formatPercentile(share: number): string {
  const rank = wholePercentile(share);
  const isTeen = rank > 10 && rank < 14;
  return `${rank}${(isTeen ? undefined : ['th', 'st', 'nd', 'rd'][rank % 10]) ?? 'th'}`;
}

/** Such as "a, b and c". */
export function joined(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

export const uncapitalised = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
