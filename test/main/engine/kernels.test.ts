import fc from 'fast-check';
import { test } from 'vitest';
import { layOut, Workspace } from '@main/engine/kernels/workspace';
import { expectNear } from './support';

const SEEDED = { seed: 1, numRuns: 300 };
const powersOfTen = (least, most) => fc.integer({ min: 1000 * least, max: 1000 * most }).map((k) => 10 ** (k / 1000));

function loaded(values: number[]) {
  const space = Workspace.holding(6, values.length);
  const series = layOut(6, values.length);
  space.admit({}, 6, values.length);
  space.write(series[0], new Float64Array(values));
  space.write(series[5], new Float64Array(values.length).fill(1));
  return { space, series };
}

test('a running product gives the sum of logarithms, whatever their sizes', () => {
  const property = fc.property(fc.array(powersOfTen(-60, 60), { minLength: 1, maxLength: 40 }), (values) => {
    const { space, series } = loaded(values.map((value, t) => (t % 3 ? value : -value)));
    const expected = values.reduce((total, value) => total + Math.log(value), 0);
    expectNear(space.kernels.sumOfLogs(series[0], 0), expected, 1e-14, 1e-12);
  });
  fc.assert(property, SEEDED);
});

test('the tabled logarithm keeps the digits of ln(1 + x)', () => {
  const property = fc.property(powersOfTen(-20, 200), (x) => {
    const { space, series } = loaded([x]);
    expectNear(space.kernels.studentTerms(3, 0, ...series.slice(0, 5)), Math.log1p(x), 2e-14);
  });
  fc.assert(property, SEEDED);
});

test('the tabled logarithm and exponential give a power, within their tables and past them', () => {
  const property = fc.property(powersOfTen(-25, 25), powersOfTen(-0.3, 1.3), (square, shape) => {
    const { space, series } = loaded([square, square, square, square]);
    const total = space.kernels.gedTerms(shape, 0, 0, 0, 1e-100, series[5], ...series.slice(0, 5));
    const exponent = (shape * Math.log(square)) / 2;
    expectNear(total / 4, square ** (shape / 2), Math.abs(exponent) < 16 ? 1e-14 : 2e-13);
  });
  fc.assert(property, SEEDED);
});
