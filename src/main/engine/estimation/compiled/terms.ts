import { lagged, type Series } from '../../kernels/workspace';
import type { Vector } from '../../numerics/matrices';
import type { LagCoefficients } from '../../variance/lag-form';
import type { Layout } from './layout';

/** What one coefficient multiplies in the recursion. */
export interface Term {
  kind: 'omega' | 'arch' | 'leverage' | 'garch';
  lag: number;
  /** Its value at each time, lagged already. */
  forcing: Series;
  /** Its slope by the mean, lagged too; null where it has none. */
  byMean: Series | null;
  /** Its slope by the state that it lags is `weight·series`; null where it has none. */
  byState: { weight: number; series: Series } | null;
}

/** In the order of `flattened`. */
export function termsOf({ arch, leverage, garch }: LagCoefficients, series: Layout, inLogs: boolean): Term[] {
  const terms: Term[] = [{ kind: 'omega', lag: 0, forcing: series.ones, byMean: null, byState: null }];
  const add = (kind: Term['kind'], lags: number, of: Series, byMean: Series | null, byState: Term['byState']): void => {
    for (let lag = 1; lag <= lags; lag++) {
      terms.push({ kind, lag, forcing: lagged(of, lag), byMean: byMean && lagged(byMean, lag), byState });
    }
  };
  const shrinking = (shocks: Series): Term['byState'] => (inLogs ? { weight: -0.5, series: shocks } : null);
  add('arch', arch.length, series.archTerm, series.archByMean, shrinking(series.size));
  add('leverage', leverage.length, series.leverageTerm, series.leverageByMean, shrinking(series.leverageTerm));
  add('garch', garch.length, series.state, null, { weight: 1, series: series.ones });
  return terms;
}

/** A number for each term, and then the start. */
export function flattened({ omega, arch, leverage, garch, start }: LagCoefficients): Vector {
  return [omega, ...arch, ...leverage, ...garch, start ?? 0];
}

export function shapedLike({ arch, leverage }: LagCoefficients, flat: Vector): LagCoefficients {
  const [firstLeverage, firstGarch] = [1 + arch.length, 1 + arch.length + leverage.length];
  return {
    omega: flat[0],
    arch: flat.slice(1, firstLeverage),
    leverage: flat.slice(firstLeverage, firstGarch),
    garch: flat.slice(firstGarch, -1),
    start: flat[flat.length - 1],
  };
}
