import { valueAtRank } from '@shared/values/value-at-rank';

/** The most values that a quantile looks at, so that a long series costs no long sort. */
const QUANTILE_SAMPLE = 20_001;

/** At most `count` whole numbers from `first` to `last`, ascending, one from each of as many equal stretches. */
export function spread(first: number, last: number, count: number): number[] {
  const length = last - first + 1;
  if (length <= count) return Array.from({ length }, (_, index) => first + index);
  // The golden ratio varies the place within each stretch, so that no weekly or per-ticker cycle can hide.
  return Array.from({ length: count }, (_, index) => {
    const start = Math.floor((index * length) / count);
    const end = Math.floor(((index + 1) * length) / count);
    return first + start + Math.floor(((index * 0.618034) % 1) * (end - start));
  });
}

export const sampled = (values: ArrayLike<number>): Float64Array =>
  values.length <= QUANTILE_SAMPLE
    ? new Float64Array(values)
    : pick(values, spread(0, values.length - 1, QUANTILE_SAMPLE));

/** NaN when there are no values. */
export function quantile(values: ArrayLike<number>, level: number): number {
  const sample = sampled(values);
  const rank = Math.floor(level * (sample.length - 1));
  return (sample.includes(NaN) ? sample.sort()[rank] : valueAtRank(sample, rank)) ?? NaN;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The median size of the values that aren't zero. */
export const typicalSize = (values: ArrayLike<number>): number =>
  median(where(sampled(values).map(Math.abs), (size) => size > 0));

/** Several times faster than a typed array's own `filter`, which goes through a list. */
export function where(values: Float64Array, holds: (value: number) => boolean): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) if (holds(values[index])) kept[count++] = values[index];
  return kept.subarray(0, count);
}

export function steps(values: ArrayLike<number>): Float64Array {
  const differences = new Float64Array(Math.max(values.length - 1, 0));
  for (let index = 0; index < differences.length; index++) differences[index] = values[index + 1] - values[index];
  return differences;
}

/** Steps from all over a long series, enough for a quantile. */
export function sampledSteps(values: ArrayLike<number>): Float64Array {
  if (values.length - 1 <= QUANTILE_SAMPLE) return steps(values);
  return Float64Array.from(spread(1, values.length - 1, QUANTILE_SAMPLE), (at) => values[at] - values[at - 1]);
}

export function indicesWhere(length: number, holds: (index: number) => boolean): number[] {
  const indices: number[] = [];
  let leading = 0;
  while (leading < length && holds(leading)) leading++;
  // Most lists keep every row, and one that is sized at once leaves no outgrown copies behind.
  indices.length = leading;
  for (let index = 0; index < leading; index++) indices[index] = index;
  for (let index = leading + 1; index < length; index++) if (holds(index)) indices.push(index);
  return indices;
}

/** As `filter`, but gives the list itself where nothing is dropped. */
export const keeping = <T>(items: T[], holds: (item: T) => boolean): T[] =>
  items.every(holds) ? items : items.filter(holds);

export function countWhere<T>(items: ArrayLike<T>, holds: (item: T) => boolean): number {
  let count = 0;
  for (let index = 0; index < items.length; index++) if (holds(items[index])) count++;
  return count;
}

export function occurrences(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export const share = <T>(items: ArrayLike<T>, holds: (item: T) => boolean): number =>
  countWhere(items, holds) / Math.max(items.length, 1);

export function pick(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let index = 0; index < picked.length; index++) picked[index] = values[indices[index]];
  return picked;
}

/** As `pick`, for values that are only read: where every one is picked in order, no copy is made. */
export const subset = (values: Float64Array, indices: number[]): Float64Array =>
  indices.length === values.length && indices.every((index, at) => index === at) ? values : pick(values, indices);

/** The first item with the highest score. */
export function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map((item) => score(item));
  return items[scores.indexOf(scores.reduce((highest, next) => Math.max(highest, next), -Infinity))];
}

/** The number of steps that go against the main direction. */
export function reversals(values: ArrayLike<number>): number {
  let [rises, falls] = [0, 0];
  for (let index = 1; index < values.length; index++) {
    if (values[index] > values[index - 1]) rises++;
    else if (values[index] < values[index - 1]) falls++;
  }
  return Math.min(rises, falls);
}

/**
 * How much a value's size changes from row to row, as a share of the size: a few hundredths for prices, and near one
 * for returns. Signs are left out because CRSP marks quoted prices with a minus.
 */
export function roughness(values: Float64Array): number {
  const sizes = where(values.map(Math.abs), (size) => size > 0);
  return median(sampledSteps(sizes).map(Math.abs)) / median(sizes);
}

/** A usual step over the usual distance from the middle: near 1.4 for returns, and far less for prices. */
export function forgetfulness(values: Float64Array): number {
  const level = median(values);
  const scatter = median(sampled(values).map((value) => Math.abs(value - level)));
  return scatter > 0 ? median(sampledSteps(values).map(Math.abs)) / scatter : NaN;
}
