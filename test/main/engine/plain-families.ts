// The literal equations of the families that have no orders, and of FIEGARCH: whole sums, with nothing approximated.

const over = (count, term) => Array.from({ length: count }, (_, i) => term(i + 1)).reduce((a, b) => a + b, 0);
const mean = (values) => over(values.length, (k) => values[k - 1]) / values.length;

/** Gives σ at each time in turn, from the series so far. `extra` is what the regressors add. */
export function plainEquation(model, p, { e, sigma, x, plainResiduals, m }) {
  const s2 = mean(plainResiduals.map((each) => each * each));
  const [meanX, meanLogX] = x ? [mean(x), mean(x.map(Math.log))] : [];
  const square = (t) => (t < 0 ? s2 : e[t] ** 2);
  const variance = (t) => (t < 0 ? s2 : sigma[t] ** 2);
  const z = (t) => e[t] / sigma[t];
  const [trend, delta, psi] = [[], [-1], [1]];
  for (let k = 1; k <= 1000; k++) delta.push((delta[k - 1] * (k - 1 - p.memory)) / k);
  const g = (t) => (t < 0 ? 0 : p.leverage * z(t) + p.magnitude * (Math.abs(z(t)) - m));
  const filtered = (t) => {
    for (let k = psi.length; k <= t; k++) psi.push((psi[k - 1] * (k - 1 + p.memory)) / k);
    let total = 0;
    for (let k = 0; k <= t; k++) total += psi[k] * g(t - k);
    return total;
  };
  const equations = {
    ngarch(t, extra) {
      const news = (residual, volatility) => (residual - p.leverage1 * volatility) ** 2;
      const latest = t ? news(e[t - 1], sigma[t - 1]) : mean(plainResiduals.map((each) => news(each, Math.sqrt(s2))));
      return p.omega + extra + p.arch1 * latest + p.garch1 * variance(t - 1);
    },
    ewma: (t, extra) => extra + p.decay * variance(t - 1) + (1 - p.decay) * square(t - 1),
    component(t, extra) {
      const last = trend[t - 1] ?? s2;
      trend[t] = p.omega + p.trendPersistence * last + p.trendArch * (square(t - 1) - variance(t - 1));
      return trend[t] + extra + p.arch1 * (square(t - 1) - last) + p.garch1 * (variance(t - 1) - last);
    },
    figarch(t, extra) {
      let total = p.arch1 * square(t - 1);
      for (let k = 2; k <= 1000; k++)
        total += (delta[k] - (p.arch1 + p.garch1 - p.memory) * delta[k - 1]) * square(t - k);
      return p.omega + extra + p.garch1 * variance(t - 1) + total;
    },
    fiegarch(t, extra) {
      const own = over(model.garch, (j) => (t < j ? 0 : p[`garch${j}`] * (Math.log(variance(t - j)) - p.level)));
      return Math.exp(
        p.level + extra + own + filtered(t - 1) + over(model.shockMa, (k) => p[`shockMa${k}`] * filtered(t - 1 - k)),
      );
    },
    'score-egarch'(t, extra) {
      const u = ((p.shape + 1) * z(t - 1) ** 2) / (p.shape - 2 + z(t - 1) ** 2) - 1;
      const news = t ? p.arch1 * u + p.leverage1 * Math.sign(z(t - 1)) * (u + 1) : 0;
      return Math.exp(p.omega + extra + news + p.garch1 * Math.log(variance(t - 1)));
    },
    realised: (t, extra) =>
      Math.exp(p.omega + extra + p.arch1 * (t ? Math.log(x[t - 1]) : meanLogX) + p.garch1 * Math.log(variance(t - 1))),
    har(t) {
      const past = (span) => over(span, (l) => x[t - l] ?? meanX) / span;
      return p.scale * Math.max(p.floor, p.omega + p.daily * past(1) + p.weekly * past(5) + p.monthly * past(22));
    },
  };
  const equation = equations[model.family];
  return equation && ((t, extra = 0) => Math.sqrt(equation(t, extra)));
}

/** What realised GARCH expects of ln x. */
export const expectedLogMeasure = (p, sigma, z) =>
  p.measureLevel + p.measureSlope * Math.log(sigma * sigma) + p.measureLeverage * z + p.measureMagnitude * (z * z - 1);
