// Constants that need special functions or quadrature are plain functions of a few parameters. They are found once a
// pass, so their derivatives can be had by differences.
import { combination, plus, replaced, type Matrix, type Vector } from '../numerics/matrices';
import { Term } from './term';

/** Slopes are good to about 1e-10, and second derivatives to 1e-6. No round value of a parameter is a step from 0. */
const STEP = 1.1337e-4;
/** Steps to each side, and their weights. */
type Stencil = [number, number][];
const SLOPE: Stencil = [
  [1, 8 / 12],
  [2, -1 / 12],
];
const ROUGH_SLOPE: Stencil = [[1, 1 / 2]];

/** The derivatives of each of f's values, by one of its arguments or by two. */
function differenced(f: (x: Vector) => Vector, x: Vector, by: number[]): Vector {
  const stencil = by.length > 1 ? ROUGH_SLOPE : SLOPE;
  const along = (point: Vector, [index, ...rest]: number[]): Vector => {
    if (index === undefined) return f(point);
    const at = (steps: number): Vector => along(replaced(point, index, point[index] + steps * STEP), rest);
    const rises = stencil.map(([steps]) => plus(at(steps), -1, at(-steps)));
    return combination(
      rises,
      stencil.map(([, weight]) => weight / STEP),
      rises[0].length,
    );
  };
  return along(x, by);
}

/** The `count` values of a function of parameters. It must be smooth for a little way past their bounds. */
export function numerical(f: (x: Vector) => Vector, parameters: Term[], count = 1): Term[] {
  const found = new Map<string, Term[]>();
  function derivatives(by: number[]): Term[] {
    let [lastInputs, values]: [Vector | null, Vector] = [null, []];
    const valuesAt = (inputs: Vector): Vector => {
      if (inputs === lastInputs) return values;
      lastInputs = inputs;
      const x = parameters.map(({ value }) => inputs[value]);
      return (values = differenced(f, x, by));
    };
    const make = (_: unknown, k: number): Term =>
      new Term('input', [], {
        active: parameters.length > 0,
        read: (inputs) => valuesAt(inputs)[k],
        partials: () => parameters.map((each, j) => [each, derivatives([...by, j].sort())[k]]),
      });
    const terms = found.get(`${by}`) ?? Array.from({ length: count }, make);
    found.set(`${by}`, terms);
    return terms;
  }
  return derivatives([]);
}

/** A row for each of f's values. */
export function jacobianOf(f: (x: Vector) => Vector, x: Vector): Matrix {
  const columns = x.map((_, j) => differenced(f, x, [j]));
  return f(x).map((_, k) => columns.map((slopes) => slopes[k]));
}
