// Derivatives across time. A variable's tangents are its derivatives by the parameters, and run forward. Its adjoint λ is
// the derivative of a sum by it, through all later periods too, and runs backward. With each equation's λ as a weight,
//   gradient = Σ λ ∂equation/∂parameter,   Hessian = Σ λ Σ_uv (∂²equation/∂u∂v) tangent_u tangent_v'.
import { filled } from '../numerics/vectors';
import { lag, series, time, total } from './series';
import { addTo, slopesOf } from './slopes';
import { below, ONE, sumOf, Term, ZERO } from './term';

/** The variables that these terms depend on, in any period. */
function variablesUnder(terms: Term[]): Set<Term> {
  const variables = new Set(terms.flatMap((term) => [...slopesOf(term).keys()]));
  for (const variable of variables) {
    for (const operand of variable.operands) for (const other of slopesOf(operand).keys()) variables.add(other);
  }
  return variables;
}

export class Tangents {
  private readonly found = new Map<Term, Term[]>();

  constructor(readonly parameters: Term[]) {}

  /** The derivatives of a term by each parameter, through every earlier period. */
  of(term: Term): Term[] {
    return this.parameters.map((_, j) => this.one(term, j));
  }

  private one(term: Term, j: number): Term {
    return sumOf([...slopesOf(term)].map(([variable, slope]) => slope.times(this.ofVariable(variable)[j])));
  }

  private ofVariable(variable: Term): Term[] {
    let tangents = this.found.get(variable);
    if (tangents) return tangents;
    const [first, presample] = variable.operands;
    const under = variablesUnder([variable]);
    tangents = this.parameters.map((each, j) => {
      if (!under.has(each)) return ZERO;
      if (variable.operation === 'parameter') return ONE;
      if (variable.operation === 'total') return total(this.one(first, j));
      if (variable.operation === 'lag') return lag(this.ofVariable(first)[j], variable.value);
      return series(
        () => this.one(first, j),
        () => this.one(presample, j),
      );
    });
    this.found.set(variable, tangents);
    return tangents;
  }
}

/** An equation holds in every period, or once, as a presample value's does. */
interface Equation {
  term: Term;
  adjoint: Term;
}

/** The derivatives of Σ_t summand. */
export class Adjoints {
  readonly ofSeries = new Map<Term, Term>();
  private readonly eachPeriod: Equation[];
  private readonly once: Equation[] = [];
  /** By each variable, of the equations of one period, and of those that hold once. */
  private readonly slopes: Map<Term, Term>[];

  constructor(
    summand: Term,
    private readonly tangents: Tangents,
  ) {
    const variables = [...variablesUnder([summand])];
    const [period, direct] = [time(), (variable: Term): Term => this.slopes[0].get(variable) ?? ZERO];
    const later = (define: () => Term): Term => new Term('alias', () => [define()]);
    this.eachPeriod = [{ term: summand, adjoint: ONE }];
    for (const variable of variables) {
      const [term, presample] = variable.operands;
      if (variable.operation === 'total') this.eachPeriod.push({ term, adjoint: later(() => this.by(variable)) });
      if (variable.operation !== 'series') continue;
      const lags = variables.filter((each) => each.operation === 'lag' && each.operands[0] === variable);
      const leads = lags.map((each) =>
        lag(
          series(() => direct(each)),
          -each.value,
        ),
      );
      const adjoint = series(() => direct(variable).plus(sumOf(leads)));
      const early = (): Term[] => leads.map(({ operands, value }) => operands[0].times(below(period, -value)));
      this.ofSeries.set(variable, adjoint);
      this.eachPeriod.push({ term, adjoint });
      if (lags.length) this.once.push({ term: presample, adjoint: later(() => total(sumOf(early()))) });
    }
    this.slopes = [this.eachPeriod, this.once].map((equations) => {
      const slopes = new Map<Term, Term>();
      for (const { term, adjoint } of equations)
        for (const [variable, slope] of slopesOf(term)) addTo(slopes, variable, slope.times(adjoint));
      return slopes;
    });
  }

  gradient(): Term[] {
    return this.tangents.parameters.map((each) => this.by(each));
  }

  /** Its lower triangle, row by row. */
  hessian(): Term[] {
    const [eachPeriod, once] = [this.eachPeriod, this.once].map((equations) => this.curvature(equations));
    return eachPeriod.map((term, k) => total(term).plus(once[k]));
  }

  private by(variable: Term): Term {
    const [eachPeriod, once] = this.slopes.map((slopes) => slopes.get(variable) ?? ZERO);
    return total(eachPeriod).plus(once);
  }

  private curvature(equations: Equation[]): Term[] {
    const seconds = new Map<Term, Map<Term, Term>>();
    const rowOf = (u: Term): Map<Term, Term> => seconds.get(u) ?? (seconds.set(u, new Map()), rowOf(u));
    for (const { term, adjoint } of equations) {
      const done = new Set<Term>();
      for (const [u, slope] of slopesOf(term)) {
        for (const [v, second] of slopesOf(slope)) {
          if (done.has(v)) continue;
          addTo(rowOf(u), v, second.times(adjoint));
          if (u !== v) addTo(rowOf(v), u, second.times(adjoint));
        }
        done.add(u);
      }
    }
    const { length } = this.tangents.parameters;
    const tangents = new Map([...seconds.keys()].map((u) => [u, this.tangents.of(u)]));
    const tangent = (u: Term, j: number): Term => tangents.get(u)?.[j] ?? ZERO;
    const rows = [...seconds].map(([u, row]) => ({
      u,
      moved: filled(length, (j) => sumOf([...row].map(([v, second]) => second.times(tangent(v, j))))),
    }));
    return lowerTriangle(length, (i, j) => sumOf(rows.map(({ u, moved }) => moved[j].times(tangent(u, i)))));
  }
}

export function lowerTriangle(size: number, entry: (i: number, j: number) => Term): Term[] {
  return filled(size, (i) => filled(i + 1, (j) => entry(i, j))).flat();
}
