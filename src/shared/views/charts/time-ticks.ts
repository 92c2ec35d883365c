import { utcTicks } from 'd3-time';
import { formatClockTime } from './timeline';

export function timeTicks(from: number, to: number, count: number): number[] {
  return utcTicks(new Date(from), new Date(to), count).map(Number);
}

/** As coarse as all the ticks allow: years, months, days, or a time over its day. */
export function timeTickLabel(tick: number, ticks: number[]): string | string[] {
  const texts = ticks.map(formatClockTime);
  const [day, time = '00:00'] = formatClockTime(tick).split(' ');
  if (texts.some((text) => text.includes(' '))) return [time, day];
  if (texts.length > 1 && texts.every((text) => text.endsWith('-01-01'))) return day.slice(0, 4);
  if (texts.length > 1 && texts.every((text) => text.endsWith('-01'))) return day.slice(0, 7);
  return day;
}
