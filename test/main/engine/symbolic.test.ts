import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Adjoints, Tangents } from '@main/engine/symbolic/derivatives';
import { jacobianOf, numerical } from '@main/engine/symbolic/numerical';
import { Execution, Program } from '@main/engine/symbolic/program';
import { scalarFunction } from '@main/engine/symbolic/script';
import { average, column, lag, parameter, series, total } from '@main/engine/symbolic/series';
import { exp, log, log1p, sqrt } from '@main/engine/symbolic/term';
import { expectNear, whiteNoise } from './support';

const SEEDED = { seed: 1, numRuns: 100 };
const powersOfTen = (least, most) => fc.integer({ min: 1000 * least, max: 1000 * most }).map((k) => 10 ** (k / 1000));

function compiled(f) {
  const program = new Program(1, 64, 1);
  const pass = program.compile([f(column(0))]);
  return (values) => [...new Execution(program, [Float64Array.from(values)]).view(pass, [], 0)];
}

test.each([
  ['exp', exp, fc.double({ min: -600, max: 600, noNaN: true }), (x) => 2e-15 + 4e-16 * Math.abs(x), 0],
  ['log', log, powersOfTen(-300, 300), () => 1e-15, 3e-16],
  ['log1p', log1p, powersOfTen(-20, 200), () => 2e-14, 0],
])('the tabled %s keeps its digits', (name, f, argument, relative, absolute) => {
  const run = compiled(f);
  const property = fc.property(fc.array(argument, { minLength: 1, maxLength: 9 }), (values) => {
    run(values).forEach((found, t) => expectNear(found, Math[name](values[t]), relative(values[t]), absolute));
  });
  fc.assert(property, SEEDED);
});

test('what has no logarithm or exponential gives NaN', () => {
  expect(compiled(log)([-1, 0, NaN, Infinity]).every(Number.isNaN)).toBe(true);
  expect(compiled(exp)([NaN])).toEqual([NaN]);
});

test('a function of one period agrees with plain arithmetic', () => {
  const [z, a] = [column(0), parameter(0)];
  const f = scalarFunction(z, sqrt(z.squared().plus(a)).over(exp(z.minus(-2))))([3]);
  expectNear(f(0.7), Math.sqrt(3.49) / Math.exp(2.7), 1e-15);
});

test.each([1, 2, 7, 40])(
  'a recursion with long lags, a presample mean and a numerical constant is differentiated, on %d periods',
  (n) => {
    const data = whiteNoise(n);
    const plain = ([a, b]) => {
      const start = data.reduce((sum, x) => sum + (x - a) ** 2, 0) / n;
      const y = [];
      data.forEach((x, t) =>
        y.push((x - a) ** 2 + Math.sin(b) * Math.sqrt(y[t - 1] ?? start) + 0.3 * b * (y[t - 3] ?? start)),
      );
      return [y.reduce((sum, value) => sum + Math.log(value), 0)];
    };
    const [a, b] = [0, 1].map(parameter);
    const [sine] = numerical(([x]) => [Math.sin(x)], [b]);
    const square = column(0).minus(a).squared();
    const y = series(
      () => square.plus(sine.times(sqrt(lag(y, 1)))).plus(lag(y, 3).times(b).times(0.3)),
      () => average(square),
    );
    const tangents = new Tangents([a, b]);
    const adjoints = new Adjoints(log(y), tangents);
    const program = new Program(1, 64, 3);
    const roots = [total(log(y)), ...adjoints.gradient(), ...tangents.of(log(y)).map(total), ...adjoints.hessian()];
    const x = [2.9, 0.6];
    const found = new Execution(program, [Float64Array.from(data)]).numbers(program.compile(roots), x);
    const [gradient] = jacobianOf(plain, x);
    const [[aa], [ab, bb]] = jacobianOf((at) => jacobianOf(plain, at)[0], x);
    [...plain(x), ...gradient, ...gradient, aa, ab, bb].forEach((expected, k) =>
      expectNear(found[k], expected, k < 5 ? 1e-9 : 1e-5),
    );
  },
);
