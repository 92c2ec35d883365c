import type { Condition, Estimation, Roots } from '@shared/results/fit';
import type { Evaluation } from '../likelihood/likelihood';
import { polynomialLimitedBy } from '../mean/lag-polynomial';
import type { Model } from '../model';
import { inverseRoots } from '../numerics/polynomials';
import type { NamedConstraint } from '../parameter';

export type Properties = Pick<Estimation, 'persistence' | 'halfLife' | 'longRunVolatility' | 'conditions' | 'roots'> & {
  stationary: boolean;
};

/** The search stops 1e-5 short of a unit root. */
const UNIT_ROOT = 1 - 2e-5;

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

const MEAN_CONDITIONS = {
  ar: { name: 'mean-stationarity', label: 'Stationary mean', rule: 'largest AR root < 1' },
  ma: { name: 'mean-invertibility', label: 'Invertible mean', rule: 'largest MA root < 1' },
};

/** What the fitted model implies in the long run. */
export function propertiesOf(
  model: Model,
  at: Pick<Evaluation, 'coordinates' | 'logAmplification'>,
  onInvertibilityEdge: boolean,
  limits: NamedConstraint[] = [],
): Properties {
  const shocks = model.shocksAt(at.coordinates);
  const exogenous = model.meanExogenous(at.coordinates);
  const variance = model.variance.properties(model.part('variance', at.coordinates), shocks, exogenous);
  const polynomials = model.mean.polynomials(model.part('mean', at.coordinates));
  const meanRoots = (['ar', 'ma'] as const)
    .map((polynomial) => ({ polynomial, roots: inverseRoots(polynomials[polynomial]) }) satisfies Roots)
    .filter(({ roots }) => roots.length > 0);
  const conditions: Condition[] = [
    ...variance.conditions,
    ...meanRoots.map(({ polynomial, roots: [{ modulus }] }) => ({
      ...MEAN_CONDITIONS[polynomial],
      value: modulus,
      holds: modulus < UNIT_ROOT && !limits.some(({ name }) => polynomialLimitedBy(name) === polynomial),
    })),
  ];
  const { logAmplification } = at;
  if (logAmplification !== undefined) {
    conditions.push({
      name: 'invertibility',
      label: 'Invertible filter',
      rule: 'Lyapunov exponent < 0',
      value: finite(logAmplification / model.sample.returns.length),
      holds: logAmplification < 0 && !onInvertibilityEdge,
    });
  }
  return {
    stationary: variance.stationary,
    persistence: finite(variance.persistence),
    halfLife: variance.stationary ? finite(variance.halfLife()) : null,
    longRunVolatility: finite(model.sample.scale * Math.sqrt(variance.longRunVariance)),
    conditions,
    roots: [...meanRoots, ...variance.roots],
  };
}
