import { expect, it } from 'vitest';
import { Paths } from '@main/engine/study/paths';
import { Replicator } from '@main/engine/study/replicator';
import { planAt } from '@shared/study/grid';
import type { StudyInput } from '@shared/study/schema';
import { ARCH, EGARCH, planned } from './support';

const rowsOf = (changes: Partial<StudyInput>, first = 0, count = 3) =>
  new Replicator(planned(changes)).run({ first, count }).cells;

it('gives each point the rows of a study of that truth alone, in any batch', () => {
  const grid = { arch1: [0.6, 0.2], omega: [1, 3] };
  const fits = [{}, { estimator: 'oracle' as const }];
  const alone = [0.6, 0.2].flatMap((arch1) =>
    [1, 3].flatMap((omega) => rowsOf({ truth: { assets: [{ ...ARCH, parameters: { arch1, omega } }] }, fits })),
  );
  expect(rowsOf({ grid, fits })).toEqual(alone);
  expect(rowsOf({ grid, fits }, 2, 1)).toEqual(alone.map((rows) => rows.slice((2 * rows.length) / 3)));
  expect(planned({ grid, fits }).cells[5]).toEqual({
    point: { arch1: 0.6, omega: 3 },
    sampleSize: 60,
    generator: 'mersenne-twister',
    fit: 1,
  });
});

it('draws every point from the same shocks', () => {
  const plan = planned({ grid: { omega: [1, 4] } });
  const [low, high] = [1, 4].map(
    (omega) => new Paths(planAt(plan, { omega }).study).sample('mersenne-twister', 7, 60)?.[0].returns,
  );
  high?.forEach((value, t) => expect(value).toBeCloseTo(2 * Number(low?.[t]), 10));
  expect(high).toHaveLength(60);
});

it('varies one asset, every asset, a correlation, and a derived parameter', () => {
  const truth = { assets: [EGARCH, EGARCH], dcc: { a: 0.02, b: 0.9 } };
  const truths = (grid: StudyInput['grid']) =>
    Object.fromEntries(
      planned({ truth, grid, fits: [{ correlation: 'dcc' }] }).fits[0].quantities.map(({ name, truth }) => [
        name,
        truth,
      ]),
    );
  expect(truths({ 'asset2.garch1': [0.5], rho12: [0.3], 'dcc.a': [0.05] })).toMatchObject({
    'asset1.garch1': 0.9,
    'asset2.garch1': 0.5,
    rho12: 0.3,
    'dcc.a': 0.05,
  });
  const uncentred = truths({ omegaUncentred: [-0.5] });
  for (const asset of ['asset1', 'asset2'])
    expect(uncentred[`${asset}.omega`]).toBeCloseTo(-0.5 + 0.2 * Math.sqrt(2 / Math.PI), 12);
});

it.each<[Partial<StudyInput>, RegExp]>([
  [{ grid: { garch1: [0.5] } }, /no "garch1". Choose from omega, arch1/],
  [{ grid: { arch1: [0.5, -0.1] } }, /At arch1 = -0.1: arch1 can't be/],
  [{ truth: { assets: [EGARCH] }, grid: { omegaUncentred: [0], omega: [1] } }, /other values make omegaUncentred/],
  [{ truth: { assets: [ARCH, ARCH], dcc: { a: 0.02, b: 0.9 } }, grid: { 'dcc.a': [0.2] } }, /a \+ b below 1/],
  [{ truth: { assets: [ARCH, ARCH] }, grid: { rho12: [0, 1.5] } }, /At rho12 = 1.5/],
])('refuses the grid of %j', (changes, message) => {
  expect(() => planned(changes)).toThrow(message);
  expect(() => planned(changes)).toThrow(/"grid"/);
});
