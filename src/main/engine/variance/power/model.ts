// What the families that model a power of σ have in common.
import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import { filled } from '../../numerics/vectors';
import { linearScaling, type Parameter, type Scaling } from '../../parameter';
import { termOf, ZERO, type Term } from '../../symbolic/term';
import type { Period, VarianceModel } from '../family';
import { lagSum, ofShock } from '../lags';
import { powerProperties } from './properties';

/** Far above any stationary value; it only keeps the search finite. */
export const LARGEST_REACTION = 100;

export function omegaParameter(scaling: Scaling): Parameter {
  return { name: 'omega', lower: 0, upper: Infinity, margin: 1e-10, scaling };
}

export function weightParameters(name: 'arch' | 'garch', count: number): Parameter[] {
  return numbered(name, count).map((each) => ({ name: each, lower: 0, upper: name === 'arch' ? LARGEST_REACTION : 1 }));
}

/** Σ garch ≤ 1: past it the variance grows without limit whatever the shocks. Weak stationarity isn't imposed. */
export function memoryConstraint(parameters: Parameter[]): VarianceModel['constraints'] {
  const row = parameters.map(({ name }) => (name.startsWith('garch') ? 1 : 0));
  return row.filter(Boolean).length > 1 ? [{ name: 'the sum of the garch terms', row, limit: 1 }] : [];
}

/** σ^power = omega + Σ_l term(l)(t − 1 − l). Each term must be σ^power times a function of z. */
export interface PowerEquation {
  lags: number;
  /** By default the first parameter. */
  omega?(x: Term[]): Term;
  term(x: Term[], now: Period, lag: number): Term;
}

/** Before the sample, each term is at its sample mean. */
export function powerModel(
  { family, arch, garch }: ModelSpec,
  { lags, omega = ([first]) => first, term }: PowerEquation,
  powerIndex?: number,
): Pick<VarianceModel, 'equation' | 'properties' | 'powerIndex'> {
  return {
    powerIndex,
    equation: (x, now, past) => ({
      intercept: omega(x),
      carried: lagSum(
        past,
        lags,
        (l) => term(x, now, l),
        (l) => past.average((period) => term(x, period, l)),
      ),
    }),
    properties(x, shocks, exogenous) {
      const multipliers = filled(lags, (l) =>
        ofShock(`${[family, arch, garch, l]}`, (own, now) => term(own, now, l), x, shocks),
      );
      const intercept = omega(x.map(termOf)).value + exogenous;
      return powerProperties({ power: powerIndex ? x[powerIndex] : 2, intercept, multipliers }, shocks);
    },
  };
}

/** For a model in σ², whose intercept and regressors' coefficients are in the squared unit of the returns. */
export const squareScaling =
  (scale: number) =>
  (size = 1): Scaling =>
    linearScaling((scale * scale) / size);

/** The coefficient of a lag among `count` that start at `first`; 0 beyond them. */
export const atLag = (x: Term[], first: number, count: number, lag: number): Term =>
  lag < count ? x[first + lag] : ZERO;
