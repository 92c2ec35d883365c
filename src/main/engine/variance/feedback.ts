// The linear recursion x_t = f_t + Σ_l feedback_l[t−l] x(t−l), which carries a change through a variance filter.
import { buffers, sumOfLogs } from '../numerics/vectors';

/** Replaces f by x. */
export function propagate(series: Float64Array, feedback: Float64Array[]): void {
  const n = series.length;
  if (feedback.length === 1) {
    const [weights] = feedback;
    let last = series[0];
    for (let t = 1; t < n; t++) series[t] = last = series[t] + weights[t - 1] * last;
    return;
  }
  if (feedback.length === 2) {
    const [first, second] = feedback;
    let last = series[0];
    let owed = 0;
    for (let t = 1; t < n; t++) {
      const next = series[t] + owed + first[t - 1] * last;
      owed = second[t - 1] * last;
      series[t] = last = next;
    }
    return;
  }
  for (let t = 1; t < n && feedback.length > 0; t++) {
    const lags = Math.min(t, feedback.length);
    for (let l = 0; l < lags; l++) series[t] += feedback[l][t - l - 1] * series[t - l - 1];
  }
}

/** The transpose: replaces the weights of x in a sum by the weights of f in it. */
export function propagateBack(series: Float64Array, feedback: Float64Array[]): void {
  const n = series.length;
  if (feedback.length === 1) {
    const [weights] = feedback;
    let next = series[n - 1];
    for (let t = n - 2; t >= 0; t--) series[t] = next = series[t] + weights[t] * next;
    return;
  }
  if (feedback.length === 2) {
    const [first, second] = feedback;
    let next = series[n - 1];
    let afterNext = 0;
    for (let t = n - 2; t >= 0; t--) {
      const value = series[t] + second[t] * afterNext + first[t] * next;
      afterNext = next;
      series[t] = next = value;
    }
    return;
  }
  for (let t = n - 2; t >= 0 && feedback.length > 0; t--) {
    const lags = Math.min(n - 1 - t, feedback.length);
    for (let l = 0; l < lags; l++) series[t] += feedback[l][t] * series[t + l + 1];
  }
}

/**
 * Follows an error in the first state to the end of the sample. What is `pending` of it for the coming periods is kept
 * at unit length; `leads` has its first entry at each time, and `factors` what it then grows by.
 */
function followError(feedback: Float64Array[]): Record<'pending' | 'leads' | 'factors', Float64Array> {
  const lags = feedback.length;
  const pending = new Float64Array(lags);
  const [leads, factors] = buffers(2, feedback[0].length);
  pending[0] = 1;
  for (let t = 0; t < leads.length; t++) {
    leads[t] = pending[0];
    let square = 1e-300;
    for (let l = 0; l < lags; l++) {
      pending[l] = feedback[l][t] * leads[t] + (l + 1 < lags ? pending[l + 1] : 0);
      square += pending[l] * pending[l];
    }
    factors[t] = Math.sqrt(square);
    for (let l = 0; l < lags; l++) pending[l] /= factors[t];
  }
  return { pending, leads, factors };
}

/** As `followError` for two lags, in registers, and rescaled only as it nears the limits of a number. */
function twoLagAmplification([first, second]: Float64Array[]): number {
  let lead = 1;
  let owed = 0;
  let total = 0;
  for (let t = 0; t < first.length; t++) {
    const next = first[t] * lead + owed;
    owed = second[t] * lead;
    lead = next;
    const size = Math.abs(lead) + Math.abs(owed) + 1e-300;
    if (size > 1e-100 && size < 1e100) continue;
    total += Math.log(size);
    lead /= size;
    owed /= size;
  }
  return total + Math.log(lead * lead + owed * owed + 1e-300) / 2;
}

/** ln of the factor by which an error in the first state has grown by the end: n times the Lyapunov exponent. */
export function logAmplification(feedback: Float64Array[]): number {
  if (feedback.length === 2) return twoLagAmplification(feedback);
  return sumOfLogs(feedback.length === 1 ? feedback[0] : followError(feedback).factors);
}

/** The derivatives of `logAmplification` by each entry of the feedback. */
export function logAmplificationSlopes(feedback: Float64Array[]): Float64Array[] {
  const n = feedback[0].length;
  const { pending: weights, leads, factors } = followError(feedback);
  const slopes = buffers(feedback.length, n);
  for (let t = n - 1; t >= 0; t--) {
    let leadWeight = 0;
    for (let l = feedback.length - 1; l >= 0; l--) {
      const weight = weights[l] / factors[t];
      slopes[l][t] = weight * leads[t];
      leadWeight += weight * feedback[l][t];
      if (l + 1 < feedback.length) weights[l + 1] = weight;
    }
    weights[0] = leadWeight;
  }
  return slopes;
}
