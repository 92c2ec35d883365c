// Derivatives within one period, by the chain rule from the top down.
import { below, ONE, ZERO, type Arithmetic, type Operand, type Term } from './term';

/** For y = operation(a, b), the derivatives by a and b. */
const RULES: Record<Arithmetic, (y: Term, a: Term, b: Term) => Operand[]> = {
  plus: () => [1, 1],
  minus: () => [1, -1],
  times: (_, a, b) => [b, a],
  max: (_, a, b) => [below(b, a), ONE.minus(below(b, a))],
  min: (_, a, b) => [below(a, b), ONE.minus(below(a, b))],
  below: () => [0, 0],
  abs: (_, a) => [below(a, 0).times(-2).plus(1)],
  inverse: (y) => [y.squared().times(-1)],
  sqrt: (y) => [ONE.over(y).times(0.5)],
  exp: (y) => [y],
  log: (_, a) => [ONE.over(a)],
  log1p: (_, a) => [ONE.over(a.plus(1))],
};

/** The terms at which the chain rule stops: parameters, and whatever reaches across time. */
export const isVariable = ({ operation }: Term): boolean =>
  operation === 'parameter' || operation === 'series' || operation === 'lag' || operation === 'total';

export function addTo<Key>(sums: Map<Key, Term>, key: Key, term: Term): void {
  if (!term.is(0)) sums.set(key, (sums.get(key) ?? ZERO).plus(term));
}

const found = new WeakMap<Term, Map<Term, Term>>();

/** The derivatives of f by each variable in it. */
export function slopesOf(f: Term): Map<Term, Term> {
  let slopes = found.get(f);
  if (slopes) return slopes;
  found.set(f, (slopes = new Map()));
  // What doesn't vary is differentiated apart, so that this work stays outside the loop.
  const isEnd = (term: Term): boolean => isVariable(term) || term.varies !== f.varies;
  const inputsOf = (term: Term): Term[] => term.partials?.().map(([input]) => input) ?? term.operands;
  const order = new Set<Term>();
  (function visit(term: Term): void {
    if (!term.active || order.has(term)) return;
    if (!isEnd(term)) inputsOf(term).forEach(visit);
    order.add(term);
  })(f);

  const weights = new Map([[f, ONE]]);
  for (const term of [...order].reverse()) {
    const weight = weights.get(term);
    if (!weight) continue;
    if (isVariable(term)) addTo(slopes, term, weight);
    else if (isEnd(term)) for (const [variable, slope] of slopesOf(term)) addTo(slopes, variable, weight.times(slope));
    else {
      const inputs = inputsOf(term);
      const partials =
        term.partials?.().map(([, partial]) => partial) ??
        RULES[term.operation as Arithmetic](term, inputs[0], inputs[1]);
      inputs.forEach((input, i) => input.active && addTo(weights, input, weight.times(partials[i])));
    }
  }
  return slopes;
}
