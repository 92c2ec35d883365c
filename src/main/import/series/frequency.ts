import type { Frequency } from '@shared/import';
import { DAY, HOUR, MINUTE, SECOND, YEAR, startOfDay, weekday } from '../cells/calendar';
import type { Choices, Journal } from '../journal';
import { countWhere, median, quantile, sampledSteps } from '../statistics';
import { figure, setting } from '../wording';
import type { Timeline } from './track';

const TRADING_DAYS = 252;

/** The range of a period's usual length in days, and how many make a year. */
const PERIODS = [
  { label: 'weekly', shortest: 6, longest: 8, periodsPerYear: 52 },
  { label: 'fortnightly', shortest: 13, longest: 14, periodsPerYear: 26 },
  { label: 'monthly', shortest: 27, longest: 33, periodsPerYear: 12 },
  { label: 'quarterly', shortest: 88, longest: 94, periodsPerYear: 4 },
  { label: 'half-yearly', shortest: 179, longest: 186, periodsPerYear: 2 },
  { label: 'annual', shortest: 360, longest: 370, periodsPerYear: 1 },
];

const CHOICES: Choices = [
  { value: TRADING_DAYS, label: 'daily, 252 a year' },
  { value: 260, label: 'every weekday, 260 a year' },
  { value: 365, label: 'every day, 365 a year' },
  ...PERIODS.map(({ label, periodsPerYear }) => ({
    value: periodsPerYear,
    label: `${label}, ${periodsPerYear} a year`,
  })),
];

type Rate = Omit<Frequency, 'assumed'>;

export const usualStep = ({ times }: Timeline): number => median(sampledSteps(times));

/** How many days of the week have their fair share of rows. */
export function daysPerWeek({ wallTimes }: Timeline): number {
  const counts = new Array<number>(7).fill(0);
  for (let at = 0; at < wallTimes.length; at++) counts[weekday(wallTimes[at])]++;
  const busiest = Math.max(...counts);
  return countWhere(counts, (count) => count > 0.3 * busiest);
}

const spanOf = ({ times }: Timeline): number => times[times.length - 1] - times[0];

function daysPerYear(timeline: Timeline): number {
  const days = daysPerWeek(timeline);
  if (days === 7) return 365;
  return days === 5 || spanOf(timeline) < 28 * DAY ? TRADING_DAYS : 52 * days;
}

function stepLabel(step: number): string {
  const units = [
    [HOUR, 'hour'],
    [MINUTE, 'minute'],
    [SECOND, 'second'],
    [1, 'millisecond'],
  ] as const;
  const [size, unit] = units.find(([length]) => step % length === 0) ?? units[3];
  return `${step / size}-${unit}`;
}

function intradayRate(timeline: Timeline, step: number, journal: Journal): Rate {
  const rowsByDay = new Map<number, number>();
  for (const time of timeline.wallTimes) rowsByDay.set(startOfDay(time), (rowsByDay.get(startOfDay(time)) ?? 0) + 1);
  const counts = [...rowsByDay.values()];
  // The first and last days are often partial.
  const perDay = counts.length < 5 ? Math.max(...counts) : quantile(counts, 0.6);
  const isShort = spanOf(timeline) < 7 * DAY;
  const days = isShort && perDay * step > 0.98 * DAY ? 365 : daysPerYear(timeline);
  if (isShort && journal.options.periodsPerYear === undefined) {
    journal.warn(
      'uncertain-frequency',
      `Less than a week of data can't show the trading calendar; a year is taken as ${days} days of ${figure(perDay)} rows. Check ${setting('periodsPerYear')}.`,
    );
  }
  return { label: stepLabel(step), periodsPerYear: perDay * days };
}

function detect(timeline: Timeline, journal: Journal): Rate {
  const step = usualStep(timeline);
  if (timeline.scale === 'intraday' && step < DAY) return intradayRate(timeline, step, journal);
  const period = PERIODS.find(({ shortest, longest }) => step >= shortest * DAY && step <= longest * DAY);
  if (period) return { label: period.label, periodsPerYear: period.periodsPerYear };
  if (step <= DAY || (timeline.times.length < 5 && step < 6 * DAY))
    return { label: 'daily', periodsPerYear: daysPerYear(timeline) };
  return {
    label: 'irregular',
    periodsPerYear: Number((((timeline.times.length - 1) * YEAR) / spanOf(timeline)).toPrecision(3)),
  };
}

function labelFor(periodsPerYear: number): string {
  if (periodsPerYear >= 240 && periodsPerYear <= 366) return 'daily';
  return PERIODS.find((period) => period.periodsPerYear === periodsPerYear)?.label ?? 'custom';
}

/** `hinted` is what a column of decimal years says, where there are no dates. */
export function settleFrequency(timeline: Timeline, hinted: number | null, journal: Journal): Frequency {
  const stated = journal.options.periodsPerYear;
  const found = timeline.scale !== 'none' && timeline.times.length > 1 ? detect(timeline, journal) : null;
  const periodsPerYear = stated ?? found?.periodsPerYear ?? hinted ?? TRADING_DAYS;
  const label = found?.label ?? labelFor(periodsPerYear);
  const assumed = (stated ?? found ?? hinted) === null;
  const outcome = `${label}, ${figure(periodsPerYear)} a year`;
  const isListed = CHOICES.some(({ value }) => value === periodsPerYear);
  const choices = isListed ? CHOICES : [{ value: periodsPerYear, label: outcome }, ...CHOICES];
  journal.decide('periodsPerYear', outcome + (assumed ? ' (assumed, as there are no dates)' : ''), choices);
  return { label, periodsPerYear, assumed };
}
