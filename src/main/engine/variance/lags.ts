// What the families with several lags have in common.
import type { Shocks } from '../distributions/distribution';
import type { Vector } from '../numerics/matrices';
import { filled } from '../numerics/vectors';
import { scalarFunction } from '../symbolic/script';
import { column, setting } from '../symbolic/series';
import { abs, min, ONE, ZERO, type Term } from '../symbolic/term';
import type { Past, Period } from './family';

/**
 * Σ_l term(l)(t − 1 − l), given each term's value before the sample. The sum is nested, so that the filter's whole
 * memory is one number for each coming period.
 */
export function lagSum(past: Past, lags: number, term: (lag: number) => Term, presample: (lag: number) => Term): Term {
  let [sum, start] = [ZERO, ZERO];
  for (let l = lags - 1; l >= 0; l--) {
    const later = sum;
    sum = past.remember(() => term(l).plus(later), (start = start.plus(presample(l))))();
  }
  return sum;
}

const compiled = new Map<string, (inputs: Vector) => (z: number) => number>();

/** A term of one period as a plain function of z, at σ = 1. Terms of one `key` are compiled once. */
export function ofShock(
  key: string,
  term: (x: Term[], now: Period) => Term,
  x: Vector,
  shocks: Shocks,
): (z: number) => number {
  let bind = compiled.get(key);
  if (!bind) {
    const [z, [absoluteMean, degrees, ...own]] = [column(0), filled(x.length + 2, setting)];
    const now = periodOfShock(z, { state: ONE, volatility: ONE, variance: ONE, measure: ONE, absoluteMean, degrees });
    compiled.set(key, (bind = scalarFunction(z, term(own, now))));
  }
  return bind([shocks.absoluteMean(), shocks.momentLimit, ...x]);
}

/** What is known of a period apart from its return. */
export type Known = Pick<Period, 'state' | 'volatility' | 'measure' | 'absoluteMean' | 'degrees'> & { variance: Term };

/** A period whose shock is given. e² comes from σ² and not σ, so that the next step needn't wait for a root. */
export function periodOfShock(shock: Term, { variance, ...known }: Known): Period {
  const magnitude = abs(shock);
  return {
    ...known,
    shock,
    magnitude,
    residual: shock.times(known.volatility),
    size: magnitude.times(known.volatility),
    square: shock.squared().times(variance),
    fall: min(shock, 0).squared().times(variance),
  };
}
