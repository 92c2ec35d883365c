import { describe, expect, it } from 'vitest';
import { gedShocks } from '@main/engine/distributions/ged';
import { gedMoments } from '@main/engine/distributions/ged-moments';
import { fourierTransform } from '@main/engine/numerics/fourier';
import { periodogramOf } from '@main/engine/whittle/periodogram';
import { logSquareDensity, smoothedSpectrum } from '@main/engine/whittle/smoothed-spectrum';
import { whittleObjective } from '@main/engine/whittle/search';
import { WhittleCoordinates } from '@main/engine/whittle/coordinates';
import { modelSchema } from '@shared/models/spec';
import { expectNear, simulate, whiteNoise } from '../support';

describe('the Fourier transform', () => {
  it.each([1, 2, 3, 97, 256, 500, 1009])('equals the direct sum at length %i', (n) => {
    const series = new Float64Array(whiteNoise(2 * n, n));
    const transform = fourierTransform(series);
    for (let j = 0; j < n; j += 1 + (n >> 5)) {
      let [real, imaginary] = [0, 0];
      for (let t = 0; t < n; t++) {
        const angle = (-2 * Math.PI * ((j * t) % n)) / n;
        real += series[2 * t] * Math.cos(angle) - series[2 * t + 1] * Math.sin(angle);
        imaginary += series[2 * t] * Math.sin(angle) + series[2 * t + 1] * Math.cos(angle);
      }
      expectNear(transform[2 * j], real, 0, 1e-10);
      expectNear(transform[2 * j + 1], imaginary, 0, 1e-10);
    }
  });
});

describe("the GED's moments", () => {
  it.each([0.8, 1, 1.5, 2, 4])('equal their integrals at shape %f', (shape) => {
    const { density } = gedShocks(shape);
    // In u = ln z the integrands are smooth, and the trapezium rule converges fast.
    const expectation = (f) => {
      let total = 0;
      for (let u = -45; u < 6; u += 0.01) total += 0.02 * f(Math.exp(u)) * density(Math.exp(u)) * Math.exp(u);
      return total;
    };
    const { absoluteMean, logMean, logVariance, logCovariance } = gedMoments(shape).values;
    expectNear(
      absoluteMean,
      expectation((z) => z),
      1e-9,
    );
    expectNear(
      logMean,
      expectation((z) => 2 * Math.log(z)),
      1e-9,
    );
    expectNear(
      logVariance,
      expectation((z) => (2 * Math.log(z) - logMean) ** 2),
      1e-9,
    );
    expectNear(
      logCovariance,
      expectation((z) => (2 * Math.log(z) - logMean) * z),
      1e-9,
    );
  });
});

describe('the spectral density of ln r²', () => {
  it.each([
    [{ garch: 1 }, { garch1: 0.9 }],
    [
      { garch: 2, shockMa: 1 },
      { garch1: 0.35, garch2: 0.55, shockMa1: 0.7 },
    ],
  ])('matches the periodogram of a long simulation at orders %o', (orders, lags) => {
    const model = modelSchema.parse({ family: 'nelson', mean: 'zero', ...orders });
    const values = { level: -9, leverage: -0.2, magnitude: 0.3, shape: 1.4, ...lags };
    const n = 2 ** 17;
    const { frequency, periodogram, fitted } = smoothedSpectrum(
      periodogramOf(simulate(model, values, n), 0),
      model,
      values,
    );
    const wide = frequency.flatMap((at, band) => (at * n > 500 ? [{ band, count: 0.14 * at * n }] : []));
    expect(wide.length).toBeGreaterThan(25);
    expect(fitted[wide[0].band] / fitted.at(-1)).toBeGreaterThan(3);
    for (const { band, count } of wide) expectNear(periodogram[band], fitted[band], 0.01 + 4 / Math.sqrt(count));
  });

  // The worked example of docs/whittle.md.
  it('is the same for two different models, which the signed objective tells apart', () => {
    const model = modelSchema.parse({ family: 'nelson', mean: 'zero' });
    const truth = { garch1: 0.95, leverage: -0.1, magnitude: 0.2, shape: 1.5 };
    const twin = { garch1: 0.95, leverage: -0.187552, magnitude: 0.1, shape: 1.598361 };
    const periodogram = periodogramOf(simulate(model, { level: -9, ...truth }, 20_000), 0);
    const [first, second] = [truth, twin].map((values) => logSquareDensity(periodogram, model, values));
    first.forEach((density, j) => expectNear(second[j], density, 1e-5));
    const gap = (signed) => {
      const space = new WhittleCoordinates(model, signed, 'stationary');
      const objective = whittleObjective(periodogram, space);
      return objective.value(space.nearest(truth)) - objective.value(space.nearest(twin));
    };
    expect(Math.abs(gap(false))).toBeLessThan(0.001);
    expect(gap(true)).toBeGreaterThan(50);
  });
});

describe('the Whittle objective', () => {
  const model = modelSchema.parse({ family: 'nelson', garch: 3, shockMa: 2, mean: 'zero' });
  const values = {
    level: 0,
    leverage: -0.1,
    magnitude: 0.2,
    shape: 1.4,
    garch1: 0.5,
    garch2: 0.2,
    garch3: 0.1,
    shockMa1: 0.4,
    shockMa2: -0.2,
  };
  const returns = simulate(model, values, 211);

  it.each([true, false])('follows its definition, by direct sums (signed: %s)', (signed) => {
    const { absoluteMean: m, logVariance: A, logCovariance: C } = gedMoments(values.shape).values;
    const { leverage, magnitude } = values;
    const n = returns.length;
    const series = (terms, angle) =>
      [Math.cos, (x) => -Math.sin(x)].map((wave) =>
        terms.reduce((total, term, t) => total + term * wave(angle * t), 0),
      );
    const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
    let expected = 0;
    for (let j = 1; j <= (n - 1) / 2; j++) {
      const angle = (2 * Math.PI * j) / n;
      const [dr, di] = series([1, -values.garch1, -values.garch2, -values.garch3], angle);
      const F = times(series([0, 1, values.shockMa1, values.shockMa2], angle), [dr, -di]).map(
        (part) => part / (dr * dr + di * di),
      );
      const Y = series(
        returns.map((r) => Math.log(r * r)),
        angle,
      );
      const FS = times(F, series(returns.map(Math.sign), angle));
      const gain = signed
        ? (leverage ** 2 + magnitude ** 2) * (1 - m * m)
        : leverage ** 2 + magnitude ** 2 * (1 - m * m);
      const u = A + gain * Math.hypot(...F) ** 2 + 2 * magnitude * C * F[0];
      expected +=
        Math.log(u) + Math.hypot(...Y.map((part, i) => part - (signed ? leverage * m * FS[i] : 0))) ** 2 / (n * u);
    }
    const space = new WhittleCoordinates(model, signed, 'stationary');
    expectNear(whittleObjective(periodogramOf(returns, 0), space).value(space.nearest(values)), -expected, 1e-10);
  });

  it.each([true, false])('has the sum of squared scores as its information (signed: %s)', (signed) => {
    const space = new WhittleCoordinates(model, signed, 'stationary');
    const whole = periodogramOf(returns, 0);
    const at = (periodogram) => {
      const objective = whittleObjective(periodogram, space);
      objective.value(space.nearest(values));
      return objective;
    };
    const frequency = (j) =>
      Object.fromEntries(Object.entries(whole).map(([name, part]) => [name, part.slice?.(j, j + 1) ?? part]));
    const objective = at(whole);
    const gradient = objective.gradient();
    // Each of these displaces the whole from the workspace.
    const scores = Array.from(whole.logPower, (_, j) => at(frequency(j)).gradient());
    objective.information().forEach((row, i) =>
      row.forEach((entry, k) =>
        expectNear(
          entry,
          scores.reduce((total, score) => total + score[i] * score[k], 0),
          1e-10,
          1e-12,
        ),
      ),
    );
    expect(objective.gradient()).toEqual(gradient);
  });

  it.each([
    [true, 'stationary'],
    [false, 'stationary'],
    [true, 'narrow'],
    [false, 'wide'],
  ])('has the gradient that differences give (signed: %s, %s)', (signed, region) => {
    const space = new WhittleCoordinates(model, signed, region);
    const objective = whittleObjective(periodogramOf(returns, 0), space);
    const x = space.nearest(values);
    objective.value(x);
    objective.gradient().forEach((slope, j) => {
      const [above, below] = [1e-6, -1e-6].map((step) => objective.value(x.with(j, x[j] + step)));
      expectNear(slope, (above - below) / 2e-6, 1e-5, 1e-6);
    });
  });
});
