import { halfLifeOf } from '@main/engine/variance/half-life';
import { expect, test } from 'vitest';
import { normalCdf } from '@main/engine/numerics/special';
import { average, codes, expectNear, fit, simulate, whiteNoise } from '../support';

const at = (model, fixed, data = whiteNoise(100)) => fit(data, { ...model, mean: 'zero', fixed });
const condition = (result, name) => result.conditions.find((each) => each.name === name);

test("ARCH(1)'s conditions switch at the known values", () => {
  const holds = (arch1, name) => condition(at({ family: 'arch' }, { omega: 1, arch1 }), name).holds;
  // 1/√3, 1 and 2·exp(Euler's constant)
  for (const [name, limit] of [
    ['fourth-moment', 0.57735],
    ['weak-stationarity', 1],
    ['strict-stationarity', 3.56214],
  ] as const) {
    expect([holds(limit - 1e-4, name), holds(limit + 1e-4, name)], name).toEqual([true, false]);
  }
});

test("ARCH(2)'s fourth moment ends where Bollerslev's condition does", () => {
  const arch2 = 0.3;
  const limit = Math.sqrt((1 - arch2 - 3 * arch2 ** 2 + 3 * arch2 ** 3) / (3 + 3 * arch2));
  expectNear(
    condition(at({ family: 'arch', arch: 2 }, { omega: 1, arch1: limit, arch2 }), 'fourth-moment').value,
    1,
    1e-8,
  );
});

test("GJR's persistence, half-life and long-run level", () => {
  const result = at(
    { family: 'gjr', distribution: 't' },
    { omega: 0.2, arch1: 0.03, leverage1: 0.1, garch1: 0.87, shape: 3.5 },
  );
  expectNear(result.persistence, 0.95, 1e-9);
  expectNear(result.halfLife, Math.log(0.5) / Math.log(0.95), 1e-7);
  expectNear(result.longRunVolatility, 2, 1e-7);
  expect(condition(result, 'fourth-moment')).toMatchObject({ value: null, holds: false });
});

test("EGARCH's long-run variance is Nelson's product for normal shocks", () => {
  const [omega, arch1, leverage1, garch1] = [0.01, 0.2, -0.15, 0.98];
  let variance = Math.exp(omega / (1 - garch1));
  for (let j = 0; j < 2000; j++) {
    const [a, b] = [arch1 * garch1 ** j, leverage1 * garch1 ** j];
    const half = (c) => Math.exp((c * c) / 2) * normalCdf(c);
    variance *= Math.exp(-a * Math.sqrt(2 / Math.PI)) * (half(a + b) + half(a - b));
  }
  expectNear(at({}, { omega, arch1, leverage1, garch1 }).longRunVolatility, Math.sqrt(variance), 1e-6);
});

test.each([
  [
    { family: 'nelson', garch: 2, shockMa: 1, distribution: 'skew-ged' },
    { level: 0, leverage: -0.15, magnitude: 0.2, garch1: 0.5, garch2: 0.2, shockMa1: 0.5, shape: 1.5, skew: 0.8 },
  ],
  [
    { family: 'gjr', distribution: 'skew-t' },
    { omega: 0.3, arch1: 0.02, leverage1: 0.25, garch1: 0.6, shape: 10, skew: 0.6 },
  ],
] as const)('the long-run volatility of %j is that of a long simulation', (model, values) => {
  const simulated = simulate({ ...model, mean: 'zero' }, values, 400_000);
  expectNear(at(model, values).longRunVolatility, Math.sqrt(average(simulated.map((r) => r * r))), 0.01);
});

test("EGARCH with Student's t has no finite variance", () => {
  const result = at({ distribution: 't' }, { omega: 0, arch1: 0.1, leverage1: 0, garch1: 0.9, shape: 8 });
  expect(result.longRunVolatility).toBeNull();
  expect(codes(result)).toContain('infinite-moment');
});

test('the Lyapunov exponent is the rate at which the filter forgets a change', () => {
  const fixed = { omega: 0, arch1: 0.2, leverage1: -0.1, garch1: 0.9 };
  const data = whiteNoise(3000);
  const first = condition(at({}, fixed, data), 'invertibility').value;
  let [h, total] = [Math.log(average(data.map((r) => r * r))) * 0.9, 0];
  for (const r of data) {
    const z = r / Math.exp(h / 2);
    total += Math.log(Math.abs(0.9 - (-0.1 * z + 0.2 * Math.abs(z)) / 2));
    h = 0.2 * (Math.abs(z) - Math.sqrt(2 / Math.PI)) - 0.1 * z + 0.9 * h;
  }
  expectNear(first, total / data.length, 1e-9);
  expectNear(condition(at({ garch: 2 }, { ...fixed, garch2: 0 }, data), 'invertibility').value, first, 1e-9);
});

test('AR and MA roots', () => {
  const fixed = { ar1: 1, ar2: -0.5, ma1: 0.4, omega: 1, arch1: 0.1 };
  const [ar, ma] = at({ family: 'arch', ar: 2, ma: 1 }, fixed).roots;
  expectNear(ar.roots[0].real, 0.5, 1e-12);
  expectNear(ar.roots[0].modulus, Math.SQRT1_2, 1e-12);
  expect(ma).toEqual({ polynomial: 'ma', roots: [{ real: -0.4, imaginary: 0, modulus: 0.4 }] });
});

test('a half-life of millions of periods follows from the slow root, without being walked', () => {
  const [slow, quick] = [1 - 1e-7, 0.5];
  // The response is 0.6·slow^k + 0.4·quick^k.
  const found = halfLifeOf([[1, -0.6 * quick - 0.4 * slow]], [slow + quick, -slow * quick]);
  expect(found / (Math.log(0.5 / 0.6) / Math.log(slow))).toBeCloseTo(1, 5);
});
