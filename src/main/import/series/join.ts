import { Refusal } from '@shared/errors';
import type { Journal } from '../journal';
import { indicesWhere, pick } from '../statistics';
import { counted, figure, listed, setting } from '../wording';
import { pickBars } from './bars';
import { usualStep } from './frequency';
import { labelAt, pickTimeline, type Track } from './track';

/** The indices in `times` of the ascending `wanted`, where present. */
function positionsOf(times: Float64Array, wanted: Float64Array): number[] {
  const positions: number[] = [];
  let at = 0;
  for (const time of wanted) {
    while (times[at] < time) at++;
    if (times[at] === time) positions.push(at);
  }
  return positions;
}

function refuseMismatch(tracks: Track[], severalFiles: boolean): void {
  const withScale = (scale: string): Track | undefined => tracks.find(({ timeline }) => timeline.scale === scale);
  const [undated, daily, intraday] = ['none', 'days', 'intraday'].map(withScale);
  if (undated && severalFiles) {
    throw new Refusal(
      `${undated.name} has no dates, so it can't be joined with another file. Add dates, or put the series in one file.`,
    );
  }
  if (daily && intraday) {
    throw new Refusal(
      `${intraday.name} is intraday and ${daily.name} is not, so they can't be joined. Export both at one frequency, or set ${setting('daily')}.`,
    );
  }
}

function reportDoubts(tracks: Track[], journal: Journal): void {
  const usualSteps = tracks.map(({ timeline }) => usualStep(timeline));
  if (Math.max(...usualSteps) > 1.5 * Math.min(...usualSteps)) {
    journal.warn(
      'mixed-frequencies',
      'The series differ in frequency. Check that a date means the same moment in each: monthly closes are often dated the 1st.',
    );
  }
  const zoned = new Set(
    tracks.map(({ timeline }) => timeline.scale === 'intraday' && Number.isNaN(timeline.offsets[0])),
  );
  if (zoned.size > 1)
    journal.warn('mixed-zones', 'Only some of the series state a time zone; the times of the others are taken as UTC.');
}

/** A return on a dropped date goes into the next one that is kept, just as joining prices would have it. */
function compounded(returns: Float64Array, positions: number[]): Float64Array {
  return Float64Array.from(positions, (position, at) => {
    const start = at === 0 ? position : positions[at - 1] + 1;
    return returns.subarray(start, position + 1).reduce((total, value) => total + value);
  });
}

/** Keeps the dates that all the tracks have. */
export function joinTracks(tracks: Track[], severalFiles: boolean, journal: Journal): Track[] {
  if (tracks.length === 1) return tracks;
  refuseMismatch(tracks, severalFiles);
  reportDoubts(tracks, journal);
  const common = tracks
    .map(({ timeline }) => timeline.times)
    .reduce((kept, times) => pick(times, positionsOf(times, kept)));
  if (common.length < 2) {
    const spans = listed(
      tracks,
      ({ name, timeline }) => `${name} ${labelAt(timeline, 0)} to ${labelAt(timeline, timeline.times.length - 1)}`,
    );
    throw new Refusal(`The series have ${counted(common.length, 'date')} in common, too few for a return: ${spans}.`);
  }

  const dropped = tracks.map(({ values }) => values.length - common.length);
  const total = dropped.reduce((sum, count) => sum + count);
  const compounds = severalFiles || tracks.some(({ holds }) => holds !== 'log-returns');
  if (severalFiles || total > 0) {
    const losers = indicesWhere(tracks.length, (at) => dropped[at] > 0);
    const each = total > 0 ? ` (${listed(losers, (at) => `${figure(dropped[at])} of ${tracks[at].name}`, 10)})` : '';
    const carried = total > 0 && compounds ? ' Each return runs from one common date to the next.' : '';
    const unit = tracks[0].timeline.scale === 'none' ? 'common row' : 'common date';
    const message = `The series were joined on ${counted(common.length, unit)}, which dropped ${counted(total, 'row')}${each}.${carried}`;
    journal[Math.max(...dropped) > common.length / 4 ? 'warn' : 'note']('joined', message);
  }
  return tracks.map((track) => {
    const positions = positionsOf(track.timeline.times, common);
    return {
      ...track,
      timeline: pickTimeline(track.timeline, positions),
      values:
        track.holds === 'log-returns' && compounds
          ? compounded(track.values, positions)
          : pick(track.values, positions),
      extras: new Map([...track.extras].map(([name, values]) => [name, pick(values, positions)])),
      bars: pickBars(track.bars, positions),
    };
  });
}
