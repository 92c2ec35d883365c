// Compiles the terms of a single period into JavaScript, for work that goes a step at a time. Only numbers and the
// operations below reach its text.
import { quickExp, quickLog } from '../numerics/exponential';
import type { Vector } from '../numerics/matrices';
import type { Arithmetic, Term } from './term';

const INFIX: Partial<Record<string, string>> = { plus: '+', minus: '-', times: '*' };
const CALLS: Partial<Record<Arithmetic, string>> = { exp: 'exp', log: 'log', inverse: '1 / ' };

function expression({ operation }: Term, [a, b]: string[]): string {
  if (operation === 'series' || operation === 'alias') return a;
  if (operation === 'below') return `${a} < ${b} ? 1 : 0`;
  if (INFIX[operation]) return `${a} ${INFIX[operation]} ${b}`;
  return `${CALLS[operation as Arithmetic] ?? `Math.${operation}`}(${b ? `${a}, ${b}` : a})`;
}

/** `wrap` is given the lines that find the results from the terms `given`, which are named g0, g1…. */
function compile<Result>(
  given: Term[],
  results: Term[],
  wrap: (lines: string, names: string[]) => string,
): (inputs: Vector) => Result {
  const names = new Map(given.map((term, index) => [term, `g${index}`]));
  const [once, each]: string[][] = [[], []];
  const read: Term[] = [];
  function nameOf(term: Term): string {
    if (term.operation === 'constant') return `(${term.value})`;
    let name = names.get(term);
    if (name) return name;
    const operands = term.operation === 'series' ? term.operands.slice(0, 1) : term.operands;
    const text = term.read ? `inputs[${read.push(term) - 1}]` : expression(term, operands.map(nameOf));
    names.set(term, (name = `v${names.size}`));
    (term.varies ? each : once).push(`const ${name} = ${text};`);
    return name;
  }
  const found = results.map(nameOf);
  const make = new Function('exp', 'log', 'inputs', `${once.join('')} return ${wrap(each.join(''), found)};`);
  return (inputs) =>
    make(
      quickExp,
      quickLog,
      read.map((term) => term.read?.(inputs)),
    );
}

/** Given the inputs, a function from one term's value to another's. */
export function scalarFunction(given: Term, result: Term): (inputs: Vector) => (x: number) => number {
  return compile([given], [result], (lines, [name]) => `(g0) => { ${lines} return ${name}; }`);
}

/** Given the inputs, the values of terms that don't vary. */
export function constantsFunction(results: Term[]): (inputs: Vector) => Vector {
  return compile([], results, (_, names) => `[${names}]`);
}

/** At each index it reads the columns `from`, and then writes `into`, which may be among them. */
export type ColumnFunction = (from: Float64Array[], into: Float64Array[]) => void;

export function columnFunction(given: Term[], results: Term[]): (inputs: Vector) => ColumnFunction {
  const each = (items: unknown[], line: (k: number) => string): string => items.map((_, k) => line(k)).join('');
  return compile(
    given,
    results,
    (lines, names) => `(from, into) => {
      ${each(given, (k) => `const a${k} = from[${k}];`)} ${each(names, (k) => `const b${k} = into[${k}];`)}
      for (let i = 0; i < a0.length; i++) {
        ${each(given, (k) => `const g${k} = a${k}[i];`)} ${lines} ${each(names, (k) => `b${k}[i] = ${names[k]};`)}
      }
    }`,
  );
}
