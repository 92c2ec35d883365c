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
