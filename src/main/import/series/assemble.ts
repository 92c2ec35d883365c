import { Refusal } from '@shared/errors';
import type { ImportedData, Series } from '@shared/import';
import { numberList } from '@shared/values/number-list';
import type { Journal } from '../journal';
import { steps } from '../statistics';
import { listed } from '../wording';
import { mapBars } from './bars';
import { settleFrequency } from './frequency';
import { reportGaps, reportQuality } from './quality';
import { labelAt, timelineFrom, type Timeline, type Track } from './track';

/** Sized at once, so that a long list leaves no outgrown copies behind. */
function labelsOf(timeline: Timeline): string[] {
  const labels = new Array<string>(timeline.times.length);
  for (let at = 0; at < labels.length; at++) labels[at] = labelAt(timeline, at);
  return labels;
}

function logReturns(name: string, prices: Float64Array): Float64Array {
  const returns = new Float64Array(prices.length - 1);
  for (let at = 0; at < returns.length; at++) returns[at] = Math.log(prices[at + 1] / prices[at]);
  if ([NaN, Infinity, -Infinity].some((fault) => returns.includes(fault)))
    throw new Refusal(`${name} has prices too far apart in size to be prices of one thing.`);
  return returns;
}

/** Differences tracks that share their dates, and looks the returns over. */
export function assemble(
  tracks: Track[],
  hintedPeriods: number | null,
  journal: Journal,
): Pick<ImportedData, 'series' | 'unit' | 'frequency' | 'columns'> {
  const { timeline } = tracks[0];
  // The first price has no return, and then no other series can have one on that date.
  const skipped = tracks.some(({ holds }) => holds !== 'log-returns') ? 1 : 0;
  const returnTimeline = timelineFrom(timeline, skipped);
  const dates = timeline.scale === 'none' ? null : labelsOf(returnTimeline);
  const frequency = settleFrequency(timeline, hintedPeriods, journal);
  reportGaps(timeline, journal);

  const besideReturns = (values: Float64Array): (number | null)[] =>
    Array.from(values.subarray(skipped), (value) => (Number.isNaN(value) ? null : value));
  const series = tracks.map((track): Series => {
    const { name, holds, values, bars } = track;
    const prices = holds === 'prices' ? numberList(values) : null;
    const one = {
      name,
      dates,
      prices,
      returns: numberList(
        prices ? logReturns(name, values) : holds === 'levels' ? steps(values) : values.subarray(skipped),
      ),
      ...(bars && { bars: mapBars(bars, besideReturns) }),
    };
    reportQuality(one, returnTimeline, track, journal);
    return one;
  });

  const asGiven = tracks.filter(({ unit }) => unit === 'as-given');
  if (asGiven.length > 0 && asGiven.length < tracks.length) {
    const names = listed(asGiven, ({ name }) => name);
    journal.warn(
      'mixed-units',
      `The returns of ${names} are in their own unit, and the others are fractions. Compare their sizes with care.`,
    );
  }
  const columns = tracks.flatMap(({ extras }) =>
    [...extras].map(([name, values]) => ({ name, values: besideReturns(values) })),
  );
  return { series, unit: asGiven.length > 0 ? 'as-given' : 'fraction', frequency, columns };
}
