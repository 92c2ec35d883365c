import { describe, expect, test } from 'vitest';
import { CompiledLikelihood } from '@main/engine/estimation/compiled/likelihood';
import { EXACT, Likelihood } from '@main/engine/likelihood/likelihood';
import { Problem } from '@main/engine/likelihood/problem';
import { layOut, Workspace } from '@main/engine/kernels/workspace';
import { Model } from '@main/engine/model';
import { crossProducts } from '@main/engine/numerics/matrices';
import { meanSquare } from '@main/engine/numerics/vectors';
import { standardise } from '@main/engine/sample';
import { modelSchema } from '@shared/models/spec';
import { expectNear, plain, SHOCK_VALUES, sp500Returns, VARIANCE_VALUES } from '../support';

const RETURNS = sp500Returns().map((r) => 250 * r + 0.3);

function setUp(input, length = 201, values = {}, returns = RETURNS) {
  // The search also fits a constant variance, which the schema refuses.
  const spec = { ...modelSchema.parse({ ...input, arch: input.arch || 1 }), arch: input.arch ?? 1 };
  const model = new Model(spec, standardise(plain(returns.slice(1000, 1000 + length)), spec));
  const x = model.absorb({ mean: 0.9, ...VARIANCE_VALUES[spec.family], ...SHOCK_VALUES[spec.distribution], ...values });
  return { model, compiled: CompiledLikelihood.of(model), twin: new Likelihood(model), x };
}

function expectAllNear(actual, expected, relative, absolute = relative) {
  const [found, wanted] = [actual.flat(), expected.flat()];
  const excess = wanted.map((entry, i) => Math.abs(found[i] - entry) - absolute - relative * Math.abs(entry));
  expect(found).toHaveLength(wanted.length);
  expect(excess.flatMap((over, i) => (over <= 0 ? [] : [[i, found[i], wanted[i]]])).slice(0, 5)).toEqual([]);
}

/** As if the last tenant had left NaN everywhere. */
function spoilWorkspace() {
  const space = Workspace.holding(1, 1);
  space.admit({}, 1, 1);
  space.view(layOut(1, 1)[0] - 16, 20_000).fill(NaN);
}

function expectTwins({ compiled, twin, x }, corners = EXACT, tolerance = 1e-10) {
  spoilWorkspace();
  const reading = compiled.read(x, corners);
  const at = twin.evaluate(x, corners);
  expectNear(reading.logLikelihood, at.logLikelihood, tolerance / 1000);
  expectNear(reading.logVarianceSum, at.path.logVarianceSum, 1e-12, 1e-11);
  expectNear(reading.meanSquares().shocks, meanSquare(twin.standardised), 1e-12);
  expectAllNear([...reading.standardised()], [...twin.standardised], 1e-12);
  const listed = (columns) => columns.map((column) => [...column]);
  const series = [twin.residuals, at.path.inverseVolatility];
  expectAllNear(listed([reading.residuals(), reading.inverseVolatility()]), listed(series), 1e-12);
  expectAllNear(listed(reading.scores()), listed(twin.scores(at)), tolerance);
  const logVarianceSlopes = twin.logVarianceSlopes(at).slice(...twin.model.ranges.variance);
  expectAllNear(listed(reading.logVarianceSlopes()), listed(logVarianceSlopes), tolerance);
  if (at.path.logAmplification === undefined) {
    expect(reading.logAmplification).toBeUndefined();
  } else {
    expectNear(reading.logAmplification, at.path.logAmplification, 1e-11);
    expectAllNear(reading.gradient(-3), twin.gradient(at, -3), 100 * tolerance);
  }
  expectAllNear(reading.gradient(0), twin.gradient(at), tolerance);
  expectAllNear(reading.information(), crossProducts(twin.scores(at)), tolerance);
  return reading;
}

const ORDERS = [
  { family: 'arch', arch: 0 },
  { family: 'arch' },
  { family: 'arch', arch: 2 },
  { family: 'garch' },
  { family: 'garch', arch: 2, garch: 2 },
  { family: 'gjr' },
  { family: 'gjr', garch: 0 },
  { family: 'gjr', arch: 2, garch: 2 },
  { family: 'egarch' },
  { family: 'egarch', garch: 0 },
  { family: 'egarch', arch: 2 },
  { family: 'egarch', arch: 2, garch: 2 },
  { family: 'nelson' },
  { family: 'nelson', garch: 2 },
  { family: 'nelson', garch: 2, shockMa: 1 },
];
const cases = ORDERS.flatMap((orders) =>
  ['normal', 't', 'ged'].flatMap((distribution) =>
    ['zero', 'constant'].map((mean) => ({ ...orders, distribution, mean })),
  ),
);

describe('the compiled likelihood', () => {
  test.each(cases)('of %o matches its plain twin, and its Hessian the differences of that gradient', (input) => {
    const { compiled, twin, x } = setUp(input, 200 + (cases.indexOf(input) % 5));
    const hessian = expectTwins({ compiled, twin, x }).hessian();
    const gradientAt = (point) => twin.gradient(twin.evaluate(point));
    x.forEach((value, j) => {
      const [above, below] = [1e-7, -1e-7].map((step) => gradientAt(x.with(j, value + step)));
      hessian[j].forEach((entry, i) => expectNear(entry, (below[i] - above[i]) / 2e-7, 1e-6, 1e-4));
    });
  });

  test.each(['arch', 'gjr', 'egarch', 'nelson'])('of %s expects the information that normal shocks give', (family) => {
    const { compiled, twin, x } = setUp({ family, distribution: 'normal' }, 203);
    const at = twin.evaluate(x);
    const expected = crossProducts(twin.logVarianceSlopes(at)).map((row) => row.map((entry) => entry / 2));
    expected[0][0] += 203 * meanSquare(at.path.inverseVolatility);
    const reading = compiled.read(x, EXACT);
    expectAllNear(reading.expectedInformation(), expected, 1e-10);
    expect(reading.hessian()).toEqual(compiled.read(x, EXACT).hessian());
  });

  test('takes a sample too long for the workspace that is kept', () => {
    const long = Array.from({ length: 151_000 }, (_, t) => RETURNS[t % RETURNS.length]);
    expectTwins(setUp({ distribution: 'ged' }, 150_000, {}, long), EXACT, 1e-9);
  });

  test('rounds corners as its twin does', () => {
    const pair = setUp({ family: 'nelson', garch: 2, shockMa: 1 });
    expectTwins(pair, { varianceRounding: 0.05, densityRounding: 0.1, held: [] });
    const { compiled, twin, x } = setUp({ family: 'garch', distribution: 'ged' });
    const corners = { ...EXACT, densityRounding: 0.1 };
    const [above, below] = [1e-7, -1e-7].map((step) => twin.gradient(twin.evaluate(x.with(0, x[0] + step), corners)));
    compiled
      .read(x, corners)
      .hessian()[0]
      .forEach((entry, i) => expectNear(entry, (below[i] - above[i]) / 2e-7, 1e-5));
  });

  test.each([0.5, 1, 2, 20])('takes returns of exactly zero under a GED of shape %d', (shape) => {
    const stale = RETURNS.map((r, t) => (t % 7 ? r : 0));
    const reading = expectTwins(setUp({ distribution: 'ged', mean: 'zero' }, 203, { shape }, stale));
    expect(reading.hessian().flat().every(Number.isFinite)).toBe(true);
  });

  test.each([2.05, 99, 1e4, 1e6])('keeps its digits under a t of shape %d', (shape) => {
    const reading = expectTwins(setUp({ distribution: 't' }, 300, { shape }), EXACT, 1e-8);
    expect(reading.hessian() === null).toBe(shape >= 100);
  });

  test('follows a log variance far past its table, and an error that shrinks past the limits of a number', () => {
    expectTwins(setUp({ family: 'nelson', distribution: 'normal' }, 201, { level: 90 }));
    expectTwins(setUp({ family: 'nelson', garch: 2, shockMa: 1 }, 3000, { garch1: 0.2, garch2: 0.1 }));
    expectTwins(setUp({ family: 'garch', mean: 'zero' }, 3000, { omega: 1e40 }));
  });

  test('has no value where a variance is negative or overflows', () => {
    for (const { compiled, x } of [
      setUp({ family: 'garch' }, 201, { omega: -3 }),
      setUp({ family: 'garch', distribution: 't' }, 3000, { garch1: 2 }),
      setUp({ distribution: 'ged' }, 201, { arch1: -15 }),
    ]) {
      expect(Number.isFinite(compiled.read(x, EXACT).logLikelihood)).toBe(false);
    }
  });

  test('gives the same numbers, to the last bit, whatever used the workspace in between', () => {
    const [first, second] = [setUp({ distribution: 't' }), setUp({ family: 'gjr', arch: 2 }, 777)];
    const asks = [(at) => at.gradient(-2), (at) => at.information(), (at) => at.hessian(), (at) => at.gradient(0)];
    const expected = asks.map((ask) => ask(first.compiled.read(first.x, EXACT)));
    const reading = first.compiled.read(first.x, EXACT);
    expect(asks.map((ask) => ask(reading))).toEqual(expected);
    const interruptions = [
      () => second.compiled.read(second.x, EXACT).hessian(),
      () => first.compiled.read(first.x.with(0, 0.5).with(2, -15), EXACT).hessian(),
      spoilWorkspace,
    ];
    for (const interrupt of interruptions) {
      const displaced = first.compiled.read(first.x, EXACT);
      expect(asks.map((ask) => (interrupt(), ask(displaced)))).toEqual(expected);
    }
  });

  test('lists the corners next to the mean, each with the jump in the gradient that it makes', () => {
    const { compiled, x } = setUp({ arch: 2 });
    const [{ residual }] = compiled.read(x, EXACT).nearCorners();
    const onCorner = x.with(0, x[0] + residual);
    const { weight } = compiled
      .read(onCorner, EXACT)
      .nearCorners()
      .find((corner) => Math.abs(corner.residual) < 1e-12);
    const [above, below] = [1e-9, -1e-9].map((step) => compiled.read(onCorner.with(0, onCorner[0] + step), EXACT));
    expectNear(above.gradient(0)[0] - below.gradient(0)[0], 2 * weight, 1e-3);
  });

  test('is read unrounded for the report, whether or not a residual lies on a corner', () => {
    const { model, twin, x } = setUp({ distribution: 'ged' }, 201, { shape: 0.8 });
    for (const point of [x, x.with(0, model.sample.returns[50])]) {
      expectNear(new Problem(model).readExactly(point).logLikelihood, twin.evaluate(point).logLikelihood, 1e-13);
    }
  });

  test('leaves other models to the plain likelihood', () => {
    for (const input of [{ ar: 1 }, { garch: 3 }, { distribution: 'skew-t' }, { family: 'aparch' }]) {
      expect(setUp(input).compiled).toBeNull();
    }
  });
});
