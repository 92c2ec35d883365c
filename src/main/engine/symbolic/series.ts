// The terms that stand for inputs, and those that reach across time.
import { abs, max, min, Term, termOf, ZERO, type Operand, type Partials } from './term';

/** The input at this index; derivatives are taken by it. */
export const parameter = (index: number): Term =>
  new Term('parameter', [], { value: index, active: true, read: (inputs) => inputs[index] });

/** The input at this index, which is held still. */
export const setting = (index: number): Term => new Term('input', [], { read: (inputs) => inputs[index] });

export const column = (index: number): Term => new Term('column', [], { value: index, varies: true });

/** The period, from 0, and their number. */
export const time = (): Term => new Term('time', [], { varies: true });
export const length = (): Term => new Term('length', []);

/** A quantity whose definition may refer to its own lags. Its operands are that, and its value before the sample. */
export function series(define: () => Term, presample: () => Operand = () => ZERO): Term {
  return new Term('series', () => [define(), termOf(presample())], { varies: true, active: true });
}

/** A series as it was `count` periods before; a negative count leads, and gives 0 past the end. */
export function lag(of: Term, count: number): Term {
  return of.derive(`lag${count}`, () => new Term('lag', [of], { value: count, varies: true, active: true }));
}

/** The sum over the sample. */
export function total(x: Term): Term {
  return x.is(0) ? x : x.derive('total', () => new Term('total', [x], { active: x.active }));
}

/** The same where no derivative is wanted. A sum of logarithms is then found from a running product, which is cheaper. */
export function plainTotal(x: Term): Term {
  const [a, b] = x.operation === 'series' ? [] : x.operands;
  if (x.operation === 'times' && x.varies && !b.varies) return plainTotal(a).times(b);
  return x.operation === 'log' && x.varies ? x.derive('logTotal', () => new Term('logTotal', [a])) : total(x);
}

/** The mean over the sample. It is taken term by term, so that as little as possible is left inside a loop. */
export function average(x: Term): Term {
  if (!x.varies) return x;
  const [a, b] = x.operation === 'series' ? [] : x.operands;
  if (x.operation === 'plus') return average(a).plus(average(b));
  if (x.operation === 'times' && !b.varies) return average(a).times(b);
  return total(x).over(length());
}

/** The value of one term, with stated derivatives in place of its own. */
export function alias(of: Term, partials: Partials): Term {
  return new Term('alias', [of], { varies: of.varies, active: partials.length > 0, partials: () => partials });
}

/**
 * |x|, with its corner replaced by a parabola inside (−width, width). With `signHeld`, the
 * corner adds no curvature.
 */
export function roundedAbs(x: Term, width: Term, signHeld = false): Term {
  const parabola = x.squared().over(width.times(2)).plus(width.times(0.5));
  const sign = min(max(x.over(width), -1), 1);
  return alias(min(parabola, max(abs(x), width)), [[x, signHeld ? alias(sign, []) : sign]]);
}
