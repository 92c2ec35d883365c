import { normal } from '../../distributions/normal';
import type { Vector } from '../../numerics/matrices';
import { linearScaling, unbounded, type Scaling } from '../../parameter';
import { exp, log, weighted, ZERO, type Term } from '../../symbolic/term';
import type { Period, VarianceFamily } from '../family';
import { memoryParameters, newsParameter } from '../log/model';
import type { News } from '../log/news';
import type { LogProcess } from '../log/process';
import { logProperties } from '../log/properties';

/** z² − 1 and z. Their exponential has a mean only under tails no heavier than the normal's. */
const SQUARE_AND_SIGN: News = {
  name: 'square',
  terms: ({ shock }) => [shock.squared().minus(1), shock],
  hasMoment: ({ exponentialLimit, cornerPower }, a, b) =>
    a < 0 ||
    (a === 0 && b === 0) ||
    (exponentialLimit === Infinity && (cornerPower > 2 || (cornerPower === 2 && a < 0.5))),
};

/** What the period's h and z lead one to expect of ln x. */
function expectedLog([, , , level, slope, leverage, magnitude]: Term[], now: Period): Term {
  return level.plus(now.state.times(slope)).plus(weighted([magnitude, leverage], SQUARE_AND_SIGN.terms(now)));
}

/** With ln x put in, h reverts at garch1 + arch1·measureSlope. */
function reducedForm([omega, arch, garch, level, slope, leverage, magnitude, sd]: Vector): LogProcess {
  return {
    omega: omega + arch * level,
    arch: [arch * magnitude],
    leverage: [arch * leverage],
    garch: [garch + arch * slope],
    noise: arch * sd,
    news: SQUARE_AND_SIGN,
  };
}

/**
 * Hansen, Huang and Shek, from a presample ln x at its mean:
 *   h = omega + arch1 ln x(t−1) + garch1 h(t−1)
 *   ln x = measureLevel + measureSlope h + measureLeverage z + measureMagnitude (z² − 1) + measureSd N
 */
export const realised: VarianceFamily = (_, scale, measureSize) => {
  // Units shift h and ln x by these.
  const [h, logX] = [2 * Math.log(scale), Math.log(measureSize)];
  const shifted = (shift: (x: Vector) => number): Scaling => ({
    report: (value, x) => value + shift(x),
    absorb: (value, x) => value - shift(x),
  });
  return {
    parameters: [
      unbounded(
        'omega',
        shifted(([, arch, garch]) => h * (1 - garch) - logX * arch),
      ),
      newsParameter('arch1'),
      ...memoryParameters(1),
      unbounded(
        'measureLevel',
        shifted((x) => logX - h * x[4]),
      ),
      { ...newsParameter('measureSlope'), nullValue: 1 },
      ...['measureLeverage', 'measureMagnitude'].map(newsParameter),
      { name: 'measureSd', lower: 1e-3, upper: 20, nullValue: null },
    ],
    constraints: [],
    regressorScaling: (size) => linearScaling(1 / size),
    equation(x, now, { remember, average, startState }) {
      const [[omega, arch, garch], sd] = [x, x[7]];
      const step = ({ measure }: Period, state: Term): Term => log(measure).times(arch).plus(state.times(garch));
      const error = log(now.measure).minus(expectedLog(x, now)).over(sd);
      return {
        intercept: omega,
        carried: remember(
          () => step(now, now.state),
          average((period) => step(period, startState)),
        )(),
        logDensity: normal.logDensity(error, [], ZERO).minus(log(sd)),
      };
    },
    drawMeasure: (x, now, noise) => exp(expectedLog(x, now).plus(noise.times(x[7]))),
    // A measure over its root mean square has a logarithm of about −1.
    start({ reaction, memory, asymmetry, variance }) {
      const [arch, persistence] = [Math.min(0.9, 3.5 * reaction), reaction + memory];
      return [
        arch + (1 - persistence) * Math.log(variance),
        arch,
        persistence - arch,
        -1,
        1,
        -0.1 * asymmetry,
        0.1,
        0.6,
      ];
    },
    logProcess: reducedForm,
    properties: (x, shocks, exogenous) => logProperties(reducedForm(x), shocks, exogenous),
  };
};
