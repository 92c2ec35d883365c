import FFT from 'fft.js';

/** Complex numbers, as real and imaginary parts in turn. */
export type ComplexSeries = Float64Array;

interface Plan {
  fft: FFT;
  /** exp(−iπk²/n) */
  chirp: ComplexSeries;
  /** The transform of the conjugate chirp, wrapped around. */
  filter: ComplexSeries;
  buffers: [ComplexSeries, ComplexSeries];
}

/** Bootstraps and studies transform the same few lengths again and again. Long ones are too large to keep. */
const plans = new Map<number, Plan>();
const MOST_PLANS = 16;
const LONGEST_KEPT = 2 ** 15;

function planFor(n: number): Plan {
  const kept = plans.get(n);
  if (kept) return kept;
  const size = 2 ** Math.max(1, Math.ceil(Math.log2(2 * n - 1)));
  const [wrapped, filter, spare] = [0, 1, 2].map(() => new Float64Array(2 * size));
  const chirp = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    // Reducing k² exactly keeps the angle accurate at any length.
    const angle = (Math.PI * ((k * k) % (2 * n))) / n;
    const mirror = (size - k) % size;
    chirp[2 * k] = wrapped[2 * k] = wrapped[2 * mirror] = Math.cos(angle);
    chirp[2 * k + 1] = -(wrapped[2 * k + 1] = wrapped[2 * mirror + 1] = Math.sin(angle));
  }
  const fft = new FFT(size);
  fft.transform(filter, wrapped);
  const plan: Plan = { fft, chirp, filter, buffers: [wrapped, spare] };
  if (plans.size === MOST_PLANS) plans.clear();
  if (n <= LONGEST_KEPT) plans.set(n, plan);
  return plan;
}

function multiply(into: ComplexSeries, a: ComplexSeries, b: ComplexSeries): void {
  for (let k = 0; k < b.length; k += 2) {
    const real = a[k] * b[k] - a[k + 1] * b[k + 1];
    into[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
    into[k] = real;
  }
}

/** X_j = Σ_t x_t exp(−2πi·jt/n) at the exact length n, as Bluestein's convolution, since fft.js takes only powers of 2. */
export function fourierTransform(series: ComplexSeries): ComplexSeries {
  const { fft, chirp, filter, buffers } = planFor(series.length / 2);
  const [time, frequency] = buffers;
  multiply(time.fill(0), series, chirp);
  fft.transform(frequency, time);
  multiply(frequency, frequency, filter);
  fft.inverseTransform(time, frequency);
  const result = new Float64Array(series.length);
  multiply(result, time, chirp);
  return result;
}
