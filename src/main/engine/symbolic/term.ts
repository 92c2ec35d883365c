// Equations are traced by running them on terms, which record each operation in place of doing it. Equal expressions
// are one object, so whatever is generated from them does each piece of work once.
import type { Vector } from '../numerics/matrices';

export const ARITHMETIC = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  max: Math.max,
  min: Math.min,
  below: (a, b) => Number(a < b),
  abs: Math.abs,
  inverse: (a) => 1 / a,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log1p: Math.log1p,
} satisfies Record<string, (a: number, b: number) => number>;
export type Arithmetic = keyof typeof ARITHMETIC;
export type BitOperation = 'addBits' | 'orBits' | 'shiftLeft' | 'shiftRight' | 'unlessPositive' | 'lookUp';
type Leaf = 'constant' | 'parameter' | 'input' | 'column' | 'time' | 'length';
/** An `alias` has its operand's value, and derivatives of its own. */
export type Operation = Arithmetic | BitOperation | Leaf | 'alias' | 'series' | 'lag' | 'total' | 'logTotal';

export type Operand = Term | number;
/** Each term that another depends on, with the derivative by it. */
export type Partials = [Term, Operand][];

interface Traits {
  /** Of a constant; a parameter's or a column's index; a lag's length. */
  value?: number;
  varies?: boolean;
  active?: boolean;
  read?: (inputs: Vector) => number;
  partials?: () => Partials;
}

let created = 0;

export class Term {
  readonly id = created++;
  readonly value: number;
  /** Whether it changes from one period to the next. */
  readonly varies: boolean;
  /** Whether it can depend on a parameter. */
  readonly active: boolean;
  /** How an input's number is found. */
  readonly read: Traits['read'];
  readonly partials: Traits['partials'];
  private results: Map<string, Term> | null = null;

  /** Operands that are given by a function may include the term itself. */
  constructor(
    readonly operation: Operation,
    private given: Term[] | (() => Term[]),
    { value = 0, varies = false, active = false, read, partials }: Traits = {},
  ) {
    this.value = value;
    this.varies = varies;
    this.active = active;
    this.read = read;
    this.partials = partials;
  }

  get operands(): Term[] {
    return typeof this.given === 'function' ? (this.given = this.given()) : this.given;
  }

  /** The one term of this key that is built on this one. */
  derive(key: string, make: () => Term): Term {
    let result = (this.results ??= new Map()).get(key);
    if (!result) this.results.set(key, (result = make()));
    return result;
  }

  is(value: number): boolean {
    return this.operation === 'constant' && this.value === value;
  }

  plus(other: Operand): Term {
    const b = termOf(other);
    return this.is(0) ? b : b.is(0) ? this : apply('plus', this, b);
  }

  minus(other: Operand): Term {
    const b = termOf(other);
    return this.is(0) ? b.times(-1) : b.is(0) ? this : apply('minus', this, b);
  }

  times(other: Operand): Term {
    const b = termOf(other);
    if (this.operation === 'constant' && b.operation !== 'constant') return b.times(this);
    if (b.is(0) || b.is(1)) return b.is(0) ? b : this;
    if (this.varies !== b.varies && b.varies) return b.times(this);
    // Factors that don't vary are gathered, and so leave the loop.
    if (this.operation === 'times' && this.varies && !b.varies && !this.operands[1].varies)
      return this.operands[0].times(this.operands[1].times(b));
    return apply('times', this, b);
  }

  over(other: Operand): Term {
    return this.times(apply('inverse', termOf(other)));
  }

  squared(): Term {
    // (a/√b)² needs no root, and nor then do its derivatives.
    const [a, divisor] = this.operation === 'times' ? this.operands : [];
    const root = divisor?.operation === 'inverse' ? divisor.operands[0] : null;
    if (root?.operation === 'sqrt') return a.squared().over(root.operands[0]);
    return this.times(this);
  }

  /** For a positive base. */
  to(exponent: Operand): Term {
    return exp(log(this).times(exponent));
  }
}

export function termOf(operand: Operand): Term {
  return typeof operand === 'number' ? new Term('constant', [], { value: operand }) : operand;
}

export function apply(operation: Arithmetic | BitOperation, a: Term, b?: Term): Term {
  const owner = a.operation === 'constant' && b ? b : a;
  if (owner.operation === 'constant' && operation in ARITHMETIC)
    return termOf(ARITHMETIC[operation as Arithmetic](a.value, b?.value ?? 0));
  const other = owner === a ? b : a;
  const key = `${operation}${owner === a ? '' : '<'}${other?.operation === 'constant' ? `=${other.value}` : other?.id}`;
  return owner.derive(
    key,
    () => new Term(operation, b ? [a, b] : [a], { varies: a.varies || b?.varies, active: a.active || b?.active }),
  );
}

export const ONE = termOf(1);
export const ZERO = termOf(0);
export const abs = (x: Term): Term => apply('abs', x);
export const sqrt = (x: Term): Term => apply('sqrt', x);
export const exp = (x: Term): Term => apply('exp', x);
export const log = (x: Term): Term => apply('log', x);
export const log1p = (x: Term): Term => apply('log1p', x);
export const max = (a: Term, b: Operand): Term => apply('max', a, termOf(b));
export const min = (a: Term, b: Operand): Term => apply('min', a, termOf(b));
/** 1 where a < b, and otherwise 0. */
export const below = (a: Term, b: Operand): Term => apply('below', a, termOf(b));

/** Added in pairs, so that a long sum isn't one long wait. */
export function sumOf(terms: Term[]): Term {
  const half = terms.length >> 1;
  return half ? sumOf(terms.slice(0, half)).plus(sumOf(terms.slice(half))) : (terms[0] ?? ZERO);
}

export function weighted(weights: Operand[], terms: Term[]): Term {
  return sumOf(weights.map((weight, i) => terms[i].times(weight)));
}

export const isTotal = ({ operation }: Term): boolean => operation === 'total' || operation === 'logTotal';
