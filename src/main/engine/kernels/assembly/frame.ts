// What all kernels share: the length of the series, and a place for several results.
import { both, ONE_STEP, PAIR_STEP, setNumber, setPair, Series } from './lanes';

/** In bytes: where the series end, and where they do once padded to a multiple of four numbers. */
export let end: usize = 0;
export let paddedEnd: usize = 0;

const RESULTS = memory.data(64, 16);

export function resultsAddress(): usize {
  return RESULTS;
}

export function setResult(index: usize, value: f64): void {
  setNumber(RESULTS, index * ONE_STEP, value);
}

/** Starts work on `count` series of `length` numbers, and clears what lies between them. */
export function arrange(length: usize, first: Series, stride: usize, count: usize): void {
  end = length * ONE_STEP;
  paddedEnd = ((length + 3) & ~3) * ONE_STEP;
  setPair(first, -PAIR_STEP, both(0));
  for (let series = first; series < first + count * stride; series += stride) {
    for (let at = end; at < stride; at += ONE_STEP) setNumber(series, at, 0);
  }
}

/** Sets the numbers that pad a series. */
export function pad(series: Series, value: f64): void {
  for (let at = end; at < paddedEnd; at += ONE_STEP) setNumber(series, at, value);
}
