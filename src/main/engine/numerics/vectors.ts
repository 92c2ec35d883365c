import { valueAtRank } from '@shared/values/value-at-rank';

export type Numbers = ArrayLike<number> & Iterable<number>;

export function sum(values: Numbers, from = 0, to = values.length): number {
  let even = 0;
  let odd = 0;
  let t = from;
  for (; t + 1 < to; t += 2) {
    even += values[t];
    odd += values[t + 1];
  }
  return even + odd + (t < to ? values[t] : 0);
}

export function mean(values: Numbers): number {
  return sum(values) / values.length;
}

/** The least and the greatest; both are NaN if a value is. */
export function extremes(values: Float64Array): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (value < least) least = value;
    if (value > most) most = value;
    if (value !== value) return [NaN, NaN];
  }
  return [least, most];
}

/** Σ_t a[t + lag] b[t]. Four running sums, because one would wait on its own additions. */
export function laggedDot(a: Float64Array, b: Float64Array, lag = 0): number {
  const count = a.length - lag;
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let t = 0;
  for (; t + 3 < count; t += 4) {
    const u = t + lag;
    s0 += a[u] * b[t];
    s1 += a[u + 1] * b[t + 1];
    s2 += a[u + 2] * b[t + 2];
    s3 += a[u + 3] * b[t + 3];
  }
  for (; t < count; t++) s0 += a[t + lag] * b[t];
  return s0 + s1 + s2 + s3;
}

export function meanSquare(values: Float64Array): number {
  return laggedDot(values, values) / values.length;
}

/** target[t] += weight · series[t − lag] */
export function addLagged(target: Float64Array, weight: number, series: Float64Array, lag = 0): void {
  for (let t = lag; t < target.length; t++) target[t] += weight * series[t - lag];
}

export function addConstant(target: Float64Array, value: number, from = 0, to = target.length): void {
  for (let t = from; t < to; t++) target[t] += value;
}

export function multiply(into: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let t = 0; t < into.length; t++) into[t] = a[t] * b[t];
}

export function centred(values: Numbers): Float64Array {
  const result = new Float64Array(values);
  addConstant(result, -mean(result));
  return result;
}

export function squares(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  multiply(result, values, values);
  return result;
}

/** Σ ln|x|, as the logarithm of a running product, which is many times cheaper. */
export function sumOfLogs(values: Float64Array, count = values.length): number {
  let total = 0;
  let product = 1;
  let t = 0;
  for (; t + 3 < count; t += 4) {
    const next = Math.abs(product * (values[t] * values[t + 1] * (values[t + 2] * values[t + 3])));
    if (next > 1e-100 && next < 1e100) {
      product = next;
    } else {
      total += Math.log(product);
      for (let u = t; u < t + 4; u++) total += Math.log(Math.abs(values[u]));
      product = 1;
    }
  }
  for (; t < count; t++) total += Math.log(Math.abs(values[t]));
  return total + Math.log(product);
}

export function median(values: Numbers): number {
  const copy = new Float64Array(values);
  return (valueAtRank(copy, (copy.length - 1) >> 1) + valueAtRank(copy, copy.length >> 1)) / 2;
}

export function filled<Value>(count: number, at: (index: number) => Value): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < count; index++) values.push(at(index));
  return values;
}

/** Views of one allocation: in a study of short samples, allocating each would cost more than filling it. */
export function buffers(count: number, length: number): Float64Array[] {
  const memory = new ArrayBuffer(8 * count * length);
  return filled(count, (index) => new Float64Array(memory, 8 * index * length, length));
}

export function evenlySpaced(from: number, to: number, count: number): number[] {
  return filled(count, (index) => from + ((to - from) * index) / (count - 1));
}
