import type { Shocks } from '../distributions/distribution';
import { quickExp } from '../numerics/exponential';
import { autoregression } from '../numerics/polynomials';
import { filled } from '../numerics/vectors';
import type { Projection } from './family';
import { hasExponentialMoment, newsCumulant, newsWeights } from './log-properties';
import type { LagCoefficients } from './lag-form';

export function logProjection(coefficients: LagCoefficients, shocks: Shocks): Projection {
  const lags = Math.max(coefficients.arch.length, coefficients.garch.length);
  const [arch, leverage, garch] = [coefficients.arch, coefficients.leverage, coefficients.garch].map((weights) =>
    filled(lags, (l) => weights[l] ?? 0),
  );
  const m = shocks.absoluteMean().value;
  return {
    lags,
    intercept: coefficients.omega,
    carry: (l, state, z) => garch[l] * state + arch[l] * (Math.abs(z) - m) + leverage[l] * z,
    stateOf: (volatility) => 2 * Math.log(volatility),
    volatilityOf: (state) => quickExp(state / 2),
    // E σ²(T+k) = exp(E h) · Π_{j<k} E exp(a_j (|z| − m) + b_j z); exp(E h) alone is too low.
    expectedVariances(known) {
      const cumulant = newsCumulant(shocks);
      const weights = newsWeights(coefficients);
      let excess = 0;
      return autoregression(known, garch).map((expectedLog, step) => {
        const news = step ? weights.next() : null;
        if (news && !news.done) excess += cumulant(...news.value);
        return Math.exp(expectedLog + excess);
      });
    },
    finiteSteps(order, horizon) {
      let steps = 1;
      for (const [a, b] of newsWeights(coefficients)) {
        if (steps >= horizon || !hasExponentialMoment(shocks, (order * a) / 2, (order * b) / 2)) return steps;
        steps++;
      }
      return horizon;
    },
  };
}
