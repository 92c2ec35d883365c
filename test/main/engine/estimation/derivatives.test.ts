import { describe, expect, test } from 'vitest';
import { EXACT, Likelihood } from '@main/engine/likelihood/likelihood';
import { Problem } from '@main/engine/likelihood/problem';
import { layOut, Workspace } from '@main/engine/kernels/workspace';
import { Model } from '@main/engine/model';
import { crossProducts } from '@main/engine/numerics/matrices';
import { meanSquare, sum } from '@main/engine/numerics/vectors';
import { standardise } from '@main/engine/sample';
import { modelSchema } from '@shared/models/spec';
import { plainLikelihood } from '../plain-likelihood';
import { expectNear, withMeasure, SHOCK_VALUES, sp500Returns, VARIANCE_VALUES, accuracyOf } from '../support';

const RETURNS = sp500Returns().map((r) => 250 * r + 0.3);

const ARMA = { ar1: 0.2, ar2: -0.1, ar3: 0.05, ma1: -0.15, ma2: 0.05, ma3: 0.1 };

function setUp(input, length = 201, values = {}, returns = RETURNS) {
  const spec = modelSchema.parse(input);
  const sample = withMeasure(spec, returns.slice(1000, 1000 + length));
  const model = new Model(spec, standardise(sample, spec), {});
  const all = {
    mean: 0.9,
    ...ARMA,
    inMean: 0.03,
    ...VARIANCE_VALUES[spec.family],
    ...SHOCK_VALUES[spec.distribution],
    ...values,
  };
  return { model, sample, likelihood: new Likelihood(model), x: model.absorb(all) };
}

function expectAllNear(actual, expected, relative, absolute = relative) {
  const [found, wanted] = [actual.flat(), expected.flat()];
  const excess = wanted.map((entry, i) => Math.abs(found[i] - entry) - absolute - relative * Math.abs(entry));
  expect(found).toHaveLength(wanted.length);
  expect(excess.flatMap((over, i) => (over <= 0 ? [] : [[i, found[i], wanted[i]]])).slice(0, 5)).toEqual([]);
}

/** As if the last owner had left NaN everywhere. */
function spoilWorkspace() {
  const space = Workspace.holding(1, 1);
  space.admit({}, 1, 1);
  space.view(layOut(1, 1)[0] - 16, 20_000).fill(NaN);
}

function expectLiteral({ model, sample, likelihood, x }, tolerance = accuracyOf(model.spec.family)) {
  spoilWorkspace();
  const at = likelihood.at(x);
  const { terms } = plainLikelihood(sample, model.spec, model.reportByName(x), model.shocksAt(x));
  expectNear(at.logLikelihood - terms.length * Math.log(model.sample.scale), sum(terms), tolerance);
  expectAllNear(
    at.gradient(),
    at.columns('scores').map((scores) => sum(scores)),
    1e-8,
  );
  expectAllNear(at.information(), crossProducts(at.columns('scores')), 1e-10);
  return at;
}

function expectHessian({ likelihood, x }, of = 'likelihood', corners = EXACT) {
  const hessian = likelihood.at(x, corners).hessian(of);
  x.forEach((value, j) => {
    const [above, below] = [1e-6, -1e-6].map((step) => likelihood.at(x.with(j, value + step), corners).gradient(of));
    const size = (i) => Math.sqrt(Math.abs(hessian[i][i] * hessian[j][j]));
    hessian[j].forEach((entry, i) => expectNear(entry, (below[i] - above[i]) / 2e-6, 1e-5, 1e-4 + 1e-4 * size(i)));
  });
}

const CASES = [
  { family: 'constant' },
  { family: 'arch', arch: 2, distribution: 't', mean: 'zero' },
  { family: 'garch', inMean: 'volatility', ma: 1 },
  { family: 'garch', arch: 2, garch: 2, distribution: 'ged' },
  { family: 'gjr', garch: 0, ar: 3, ma: 3 },
  { family: 'gjr', arch: 2, garch: 2, distribution: 'skew-t' },
  { family: 'aparch', arch: 2, distribution: 'skew-ged', ar: 1, inMean: 'variance' },
  { family: 'egarch', inMean: 'variance', distribution: 't' },
  { family: 'egarch', garch: 0, distribution: 'skew-ged', mean: 'zero' },
  { family: 'egarch', arch: 2, garch: 2, distribution: 'skew-t', ar: 1, ma: 1 },
  { family: 'nelson', garch: 2, shockMa: 1 },
  { family: 'ngarch', distribution: 'nig', inMean: 'volatility' },
  { family: 'component', distribution: 'jsu' },
  { family: 'figarch' },
  { family: 'fiegarch' },
  { family: 'score-egarch' },
  { family: 'realised' },
];

describe('the generated likelihood', () => {
  test.each(CASES)('of %o is the literal one, and its Hessian the differences of its gradient', (input) => {
    const found = setUp(input, 200 + (CASES.indexOf(input) % 5));
    expectLiteral(found);
    expectHessian(found);
  });

  test.each([{}, { arch: 2, garch: 2 }])('of EGARCH %o amplifies an error as its feedback says', (orders) => {
    const found = setUp(orders);
    const at = found.likelihood.at(found.x);
    const p = { arch2: 0, leverage2: 0, garch2: 0, ...found.model.reportByName(found.x) };
    let [next, after] = [1, 0];
    for (const z of at.standardised()) {
      const feedback = (l) => p[`garch${l}`] - (p[`arch${l}`] * Math.abs(z) + p[`leverage${l}`] * z) / 2;
      [next, after] = [feedback(1) * next + after, feedback(2) * next];
    }
    expectNear(at.logAmplification, Math.log(Math.hypot(next, after)), 1e-11);
    expectHessian(found, 'amplification');
  });

  test.each([0.02, 0.5, 0.95])('of long memory %d is that of the whole sums, past their thousandth lag', (memory) => {
    expectLiteral(setUp({ family: 'figarch' }, 1300, { memory, arch1: memory / 2 + 0.05, garch1: 0.5 }));
    expectLiteral(setUp({ family: 'fiegarch' }, 1300, { memory, garch1: 0.1, leverage: -0.02 }));
  });

  test('has no amplification where the filter forgets at a fixed rate', () => {
    const { likelihood, x } = setUp({ family: 'gjr' });
    expect(likelihood.at(x).logAmplification).toBeUndefined();
  });

  test.each(['arch', 'egarch'])('of %s expects the information that normal shocks give', (family) => {
    const { likelihood, x } = setUp({ family }, 203);
    const at = likelihood.at(x);
    const expected = crossProducts(at.columns('logVarianceSlopes')).map((row) => row.map((entry) => entry / 2));
    expected[0][0] += 203 * meanSquare(at.inverseVolatility());
    expectAllNear(at.expectedInformation(), expected, 1e-10);
  });

  test('takes a sample too long for the workspace that is kept', () => {
    const long = Array.from({ length: 201_000 }, (_, t) => RETURNS[t % RETURNS.length]);
    expectLiteral(setUp({ family: 'nelson' }, 200_000, {}, long), 1e-11);
  });

  test('counts a rounded peak of the density as curvature', () => {
    expectHessian(setUp({ family: 'garch', distribution: 'ged' }), 'likelihood', { ...EXACT, densityRounding: 0.1 });
  });

  test.each([0.5, 1, 2, 20])('takes returns of exactly zero under a GED of shape %d', (shape) => {
    const stale = RETURNS.map((r, t) => (t % 7 ? r : 0));
    const at = expectLiteral(setUp({ distribution: 'ged', mean: 'zero' }, 203, { shape }, stale));
    expect(at.hessian().flat().every(Number.isFinite)).toBe(true);
  });

  test.each([2.05, 99, 1e4])('keeps its digits under a t of shape %d', (shape) => {
    expectLiteral(setUp({ distribution: 't' }, 300, { shape }));
  });

  test('has, at the normal limit of the t, the score and curvature of the shape that lie just inside it', () => {
    const [limit, inside] = [1e6, 1e5].map((shape) => setUp({ distribution: 't' }, 300, { shape }));
    const [first, second] = [limit, inside].map(({ likelihood, x }) => likelihood.at(x));
    expectNear(first.gradient().at(-1), second.gradient().at(-1), 1e-3);
    expectNear(first.hessian().at(-1).at(-1), second.hessian().at(-1).at(-1), 1e-2);
  });

  test('follows a vast variance, and an error that shrinks past the limits of a number', () => {
    expectLiteral(setUp({ family: 'nelson', distribution: 'normal' }, 201, { level: 90 }));
    const quick = expectLiteral(setUp({ family: 'nelson', garch: 2, shockMa: 1 }, 3000, { garch1: 0.2, garch2: 0.1 }));
    expect(quick.logAmplification).toBeLessThan(-1000);
    expect(quick.logAmplification).toBeGreaterThan(-Infinity);
    expectLiteral(setUp({ family: 'garch', mean: 'zero' }, 3000, { omega: 1e40 }));
  });

  test('has no value where a variance is negative or overflows', () => {
    for (const { likelihood, x } of [
      setUp({ family: 'garch' }, 201, { omega: -3 }),
      setUp({ family: 'garch', distribution: 't' }, 3000, { garch1: 2 }),
      setUp({ distribution: 'ged' }, 201, { arch1: -15 }),
    ]) {
      expect(Number.isFinite(likelihood.at(x).logLikelihood)).toBe(false);
    }
  });

  test('gives the same numbers, to the last bit, whatever used the workspace in between', () => {
    const second = setUp({ family: 'gjr', arch: 2 }, 777);
    const asks = [
      (at) => at.gradient('amplification'),
      (at) => at.information(),
      (at) => at.hessian(),
      (at) => at.gradient(),
    ];
    const answers = (interrupt) => {
      const first = setUp({ distribution: 't' });
      const at = first.likelihood.at(first.x);
      return asks.map((ask) => (interrupt(first), ask(at)));
    };
    const expected = answers(() => {});
    expect(answers(() => second.likelihood.at(second.x).columns('scores'))).toEqual(expected);
    expect(answers(({ likelihood, x }) => likelihood.at(x.with(0, 0.5).with(2, -15)).columns('scores'))).toEqual(
      expected,
    );
    expect(answers(spoilWorkspace)).toEqual(expected);
  });

  test('lists the corners next to the mean, each with the jump in the gradient that it makes', () => {
    const { likelihood, x } = setUp({ arch: 2 });
    const [{ residual }] = likelihood.at(x).cornersWithin(0.1);
    const onCorner = x.with(0, x[0] + residual);
    const [{ weight }] = likelihood.at(onCorner).cornersWithin(1e-12);
    const [above, below] = [1e-9, -1e-9].map((step) => likelihood.at(onCorner.with(0, onCorner[0] + step)));
    expectNear(above.gradient()[0] - below.gradient()[0], 2 * weight, 1e-3);
  });

  test('is read unrounded for the report, whether or not a residual lies on a corner', () => {
    const { model, likelihood, x } = setUp({ distribution: 'ged' }, 201, { shape: 0.8 });
    for (const point of [x, x.with(0, model.sample.returns[50])]) {
      expectNear(new Problem(model).exactlyAt(point).logLikelihood, likelihood.at(point).logLikelihood, 1e-13);
    }
  });
});
