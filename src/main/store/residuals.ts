// Under a constant mean, z = (r − μ) / σ to within rounding, and the store has r and σ already. So it keeps only the
// rounding errors, which take an eighth of the room. That is done only where it gives every z back exactly.
import type { ImportedData } from '@shared/import';
import { isPlainObject } from '@shared/values/plain-object';

interface Folded {
  mean: number;
  errors: number[];
}

type Change = (residuals: unknown, volatility: number[], returns: number[]) => unknown;

function restored({ mean, errors }: Folded, volatility: number[], returns: number[]): number[] {
  return errors.map((error, t) => (returns[t] - mean) / volatility[t] + error);
}

const fold: Change = (residuals, volatility, returns) => {
  if (!Array.isArray(residuals)) return residuals;
  const nearest = residuals.reduce((best, z, t) => (Math.abs(z) < Math.abs(residuals[best]) ? t : best), 0);
  const mean = returns[nearest] - residuals[nearest] * volatility[nearest];
  const folded = { mean, errors: residuals.map((z, t) => z - (returns[t] - mean) / volatility[t]) };
  const isExact = restored(folded, volatility, returns).every((z, t) => Object.is(z, residuals[t]));
  return isExact && Number.isFinite(mean) ? folded : residuals;
};

const unfold: Change = (residuals, volatility, returns) =>
  isPlainObject(residuals) && Array.isArray(residuals.errors)
    ? restored(residuals as unknown as Folded, volatility, returns)
    : residuals;

/** Changes the residuals in a fit's details, or in those of each of a correlation model's assets. */
function changed(change: Change, details: unknown, series: ImportedData['series']): unknown {
  if (!isPlainObject(details) || series.length === 0) return details;
  const { assets, volatility, standardisedResiduals } = details;
  if (Array.isArray(assets))
    return { ...details, assets: assets.map((asset, i) => changed(change, asset, series.slice(i, i + 1))) };
  if (!Array.isArray(volatility) || !standardisedResiduals) return details;
  const returns = series[0].returns.slice(-volatility.length);
  return { ...details, standardisedResiduals: change(standardisedResiduals, volatility, returns) };
}

export const foldResiduals = <Details>(details: Details, data: ImportedData | null): Details =>
  changed(fold, details, data?.series ?? []) as Details;

export const unfoldResiduals = <Details>(details: Details, data: ImportedData | null): Details =>
  changed(unfold, details, data?.series ?? []) as Details;
