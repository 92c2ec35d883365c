import { HOUR, MINUTE, SECOND } from './calendar';
import { parseDate, type WrittenDate } from './date-text';

const ZERO = '0'.charCodeAt(0);
const PLAIN_ZONE = /^(\.0+)?(Z|[+-][\d:]+)?$/;

/** The two digits at a place, or NaN. */
function pairAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const units = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 ? 10 * tens + units : NaN;
}

/**
 * Gives what `parseDate` gives, several times faster on a run of intraday stamps: where a cell differs from the one
 * before only in its clock, the day and zone are not read again.
 */
export function dateRunParser(): (cell: string) => WrittenDate | null {
  let [lastDay, lastZone] = ['', ''];
  let atMidnight: WrittenDate | null = null;
  return (cell) => {
    const colon = cell.indexOf(':');
    if (colon < 3 || (cell[colon - 3] !== ' ' && cell[colon - 3] !== 'T')) return parseDate(cell);
    const hasSeconds = cell[colon + 3] === ':';
    const hours = pairAt(cell, colon - 2);
    const minutes = pairAt(cell, colon + 1);
    const seconds = hasSeconds ? pairAt(cell, colon + 4) : 0;
    const day = cell.slice(0, colon - 2);
    const zone = cell.slice(colon + (hasSeconds ? 6 : 3));
    if (day !== lastDay || zone !== lastZone) {
      [lastDay, lastZone] = [day, zone];
      atMidnight = /\d[ T]$/.test(day) && PLAIN_ZONE.test(zone) ? parseDate(`${day}00:00:00${zone}`) : null;
    }
    const isPlainClock = hours < 24 && minutes < 60 && seconds < 60 && (hasSeconds || zone[0] !== '.');
    if (!atMidnight || !isPlainClock) return parseDate(cell);
    const { parts, orders, offset } = atMidnight;
    return { parts, orders, clock: hours * HOUR + minutes * MINUTE + seconds * SECOND, offset };
  };
}
