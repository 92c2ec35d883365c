import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import type { FitDetails } from '@shared/results/fit';
import { sum } from '../numerics/vectors';
import { WhittleLikelihood } from './likelihood';
import type { Periodogram } from './periodogram';
import { spectrumWeights } from './spectrum';

/** Each band is this much wider than the frequency at which it starts, since the low ones carry the dynamics. */
const BAND_GROWTH = 0.15;
const NARROWEST_BAND = 3;

/** The spectral density of ln e² at each frequency of a periodogram, scaled so that white noise has its variance. */
export function logSquareDensity(
  periodogram: Periodogram,
  spec: ModelSpec,
  values: Record<string, number>,
): Float64Array {
  const { leverage, magnitude, shape = 2 } = values;
  const [floor, gain, tilt] = spectrumWeights({ news: leverage ** 2, magnitude, shape }, false).weights;
  const [garch, shockMa] = (['garch', 'shockMa'] as const).map((name) =>
    numbered(name, spec[name]).map((each) => values[each]),
  );
  const likelihood = new WhittleLikelihood(periodogram, spec);
  likelihood.evaluate({ floor, gain, tilt, signWeight: 0, garch, shockMa, memory: values.memory });
  return likelihood.density();
}

/** The periodogram of ln e² and the fitted density, averaged over the same bands. */
export function smoothedSpectrum(
  periodogram: Periodogram,
  spec: ModelSpec,
  values: Record<string, number>,
): NonNullable<FitDetails['spectrum']> {
  const { logPower, n } = periodogram;
  const density = logSquareDensity(periodogram, spec, values);
  const spectrum = { frequency: [] as number[], periodogram: [] as number[], fitted: [] as number[] };
  for (let from = 0, to; from < logPower.length; from = to) {
    const width = Math.max(NARROWEST_BAND, Math.round(BAND_GROWTH * from));
    to = from + 1.5 * width > logPower.length ? logPower.length : from + width;
    spectrum.frequency.push((from + 1 + to) / 2 / n);
    spectrum.periodogram.push(sum(logPower, from, to) / (to - from));
    spectrum.fitted.push(sum(density, from, to) / (to - from));
  }
  return spectrum;
}
