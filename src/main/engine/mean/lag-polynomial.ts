// The AR and MA polynomials of the mean, held to inverse roots inside the unit circle.
import { numbered } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';
import type { Bounds } from '../model';
import { vectorOf, type Vector } from '../numerics/matrices';
import { fromPartials, toPartials } from '../numerics/partial-autocorrelations';
import { coefficientLimit } from '../numerics/polynomials';
import type { NamedConstraint, Parameter, Scaling } from '../parameter';
import { numerical } from '../symbolic/numerical';
import type { Term } from '../symbolic/term';

const MARGIN = 1e-5;

export interface LagPolynomial {
  parameters: Parameter[];
  inPartials?: boolean;
  /** Over its own coordinates. */
  constraints: NamedConstraint[];
  /** The c of 1 − Σ c_l L^l. */
  coefficients(own: Vector): Vector;
  /** The coefficients as they are reported, for the equation. */
  terms(own: Term[]): Term[];
  /** False for a point that the bounds and constraints let through, but that is outside the region. */
  admits(own: Vector): boolean;
}

/** No root passes 1 or −1, which with the bounds is the whole region up to order 2. */
function byCoefficients(name: string, order: number, sign: number): LagPolynomial {
  return {
    parameters: numbered(name, order).map((each, l) => {
      const limit = coefficientLimit(order, l + 1);
      return { name: each, lower: -limit, upper: limit, margin: MARGIN };
    }),
    constraints: (order > 1 ? [1, -1] : []).map((root) => ({
      name: `an ${name.toUpperCase()} root`,
      row: vectorOf(order, (l) => sign * root ** (l + 1)),
      limit: 1 - MARGIN,
    })),
    coefficients: (own) => own.map((value) => sign * value),
    terms: (own) => own,
    admits: (own) =>
      order < 3 || toPartials(own.map((value) => sign * value)).every((partial) => Math.abs(partial) <= 1),
  };
}

/** At any order the region is a box in the partial autocorrelations. `first` is their place among the mean's coordinates. */
function byPartials(name: string, order: number, sign: number, first: number): LagPolynomial {
  const ownOf = (siblings: Vector): Vector => siblings.slice(first, first + order).map((value) => sign * value);
  const coefficients = (own: Vector): Vector => fromPartials(own.map((value) => sign * value)).coefficients;
  const scaling = (l: number): Scaling => ({
    report: (_, siblings) => sign * fromPartials(ownOf(siblings)).coefficients[l],
    absorb: (_, reported) => sign * toPartials(ownOf(reported))[l],
  });
  return {
    parameters: numbered(name, order).map((each, l) => ({
      name: each,
      lower: -1,
      upper: 1,
      margin: MARGIN,
      scaling: scaling(l),
    })),
    inPartials: true,
    constraints: [],
    coefficients,
    terms: (own) => numerical(coefficients, own, order).map((term) => term.times(sign)),
    admits: () => true,
  };
}

/** Partial autocorrelations serve only a search in which none of the coefficients is fixed or bounded. */
export function lagPolynomial(name: 'ar' | 'ma', spec: ModelSpec, first: number, bounds: Bounds | null): LagPolynomial {
  const [order, sign] = [spec[name], name === 'ar' ? 1 : -1];
  const isFree = bounds && numbered(name, order).every((each) => !(each in spec.fixed || each in bounds));
  return order > 2 && isFree ? byPartials(name, order, sign, first) : byCoefficients(name, order, sign);
}

/** The polynomial that has a root on the unit circle when the limit of this name is reached, if either has. */
export function polynomialLimitedBy(limit: string): string | undefined {
  return /^(?:an )?(ar|ma)(?:\d+| root)$/i.exec(limit)?.[1].toLowerCase();
}
