import { expect, it } from 'vitest';
import { Paths } from '@main/engine/study/paths';
import { Replicator } from '@main/engine/study/replicator';
import { GENERATOR_NAMES } from '@shared/study/generators';
import { expectNear } from '../support';
import { ARCH, NELSON, planned, summaries } from './support';

const WHITE = { ...ARCH, parameters: { omega: 2, arch1: 0 } };

it('gives a replication the same rows in any batch, and beside any other sizes', () => {
  const generators = GENERATOR_NAMES;
  const whole = new Replicator(planned({ generators })).run({ first: 0, count: 6 }).cells;
  const alone = new Replicator(planned({ generators, sizes: [120] })).run({ first: 5, count: 1 }).cells;
  expect(alone).toEqual(whole.filter((_, cell) => cell % 2).map((rows) => rows.slice(-alone[0].length)));
  expect(new Set(alone.map(String)).size).toBe(generators.length);
});

it('draws sizes as prefixes of one path, or apart', () => {
  const draw = (sampling: 'prefixes' | 'independent') => new Paths(planned({ sampling }).study);
  const [short, long] = draw('prefixes').samples('mersenne-twister', 3);
  expect(short?.[0].returns).toEqual(long?.[0].returns.slice(0, 60));
  expect(draw('prefixes').sample('mersenne-twister', 3, 60)).toEqual(short);
  const [one, other] = draw('independent').samples('mersenne-twister', 3);
  expect(one?.[0].returns[0]).not.toBe(other?.[0].returns[0]);
});

it.each(GENERATOR_NAMES)("%s: the oracle's moments follow their exact laws", (generator) => {
  const [size, rho] = [40, 0.6];
  const truth = { assets: [WHITE, WHITE], correlation: rho };
  const [{ statistics }] = summaries({
    truth,
    sizes: [size],
    burnIn: 0,
    replications: 3000,
    generators: [generator],
    fits: [{ estimator: 'oracle' }],
  });
  // T·m11 is χ²(T), and m12 a mean of products with variance 1 + ρ².
  const laws = [
    ['m11', 'mean', 1],
    ['m22', 'sd', Math.sqrt(2 / size)],
    ['m11', 'skewness', Math.sqrt(8 / size)],
    ['m12', 'mean', rho],
    ['m12', 'rmse', Math.sqrt((1 + rho ** 2) / size)],
  ] as const;
  for (const [name, statistic, exact] of laws) {
    expectNear(statistics[name][statistic], exact, 0, 4 * Number(statistics[name].errors[statistic]));
  }
});

it('shows that under t shocks a Gaussian fit needs robust errors', () => {
  const truth = {
    assets: [{ model: { ...ARCH.model, distribution: 't' }, parameters: { omega: 1, arch1: 0.3, shape: 6 } }],
  } as const;
  const fits = (['robust', 'hessian'] as const).map((standardErrors) => ({
    label: standardErrors,
    standardErrors,
    model: ARCH.model,
  }));
  const [robust, hessian] = summaries({ truth: { assets: [...truth.assets] }, sizes: [1500], replications: 300, fits });
  expect(robust.statistics.omega.mean).toBe(hessian.statistics.omega.mean);
  expect(robust.statistics.omega.coverage).toBeGreaterThan(0.9);
  expect(hessian.statistics.omega.coverage).toBeLessThan(0.88);
});

it('holds at a bound exactly the estimates that would pass it', () => {
  const truth = { assets: [{ ...ARCH, parameters: { omega: 1, arch1: 0.9 } }] };
  const fits = [{ label: 'free' }, { bounds: { arch1: { upper: 1 } } }];
  const [free, held] = summaries({ truth, sizes: [200], replications: 200, fits }).map(
    ({ statistics }) => statistics.arch1,
  );
  expect(free.shareAtLeastOne).toBeGreaterThan(0.1);
  expect([held.shareAtLeastOne, held.shareAtBound, held.quantiles.at(-1)]).toEqual([
    free.shareAtLeastOne,
    free.shareAtLeastOne,
    1,
  ]);
});

it('counts the paths that overflow, and keeps their shorter prefixes', () => {
  const truth = { assets: [{ ...ARCH, parameters: { omega: 1, arch1: 8 }, startVariance: 1 }] };
  const [short, long] = summaries({ truth, sizes: [20, 5000], burnIn: 0, sampling: 'prefixes', replications: 5 });
  expect([short.excluded['path-overflow'], long.excluded, long.statistics.arch1.mean]).toEqual([
    undefined,
    { 'path-overflow': 5 },
    null,
  ]);
});

it('recovers a Student-t ADCC, and gives Whittle estimates bootstrap errors', () => {
  const truth = { assets: [WHITE, WHITE], correlation: 0.3, dcc: { a: 0.06, b: 0.85, g: 0.08, shape: 6 } };
  const [dcc] = summaries({
    truth,
    sizes: [2000],
    replications: 8,
    fits: [{ estimator: 'oracle', correlation: 'adcc', correlationDist: 't' }],
  });
  for (const [name, value] of Object.entries(truth.dcc)) {
    const { mean, truth, errors } = dcc.statistics[`dcc.${name}`];
    expect(truth).toBe(value);
    expectNear(mean, value, 0, Math.min(value / 2, 4 * Number(errors.mean)));
  }
  const fits = [{ estimator: 'signed-whittle' as const, bootstrap: 20 }];
  const [{ used, statistics }] = summaries({ truth: { assets: [NELSON] }, sizes: [2000], replications: 4, fits });
  expect([used, statistics.leverage.tested]).toEqual([4, 4]);
  expectNear(statistics.leverage.mean, -0.15, 0.4);
});
