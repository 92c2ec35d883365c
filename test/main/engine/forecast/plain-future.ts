// A slow, literal continuation of a model past its sample, written from the equations and not from the engine.
import type { Shocks } from '@main/engine/distributions/distribution';
import type { ModelSpec } from '@shared/models/spec';
import { plainLikelihood } from '../plain-likelihood';
import { plain } from '../support';

/** Returns a function that takes the coming shocks z to the coming returns and volatilities. */
export function plainFuture(returns: number[], model: ModelSpec, p: Record<string, number>, shocks: Shocks) {
  const over = (count: number, term: (lag: number) => number) => {
    let total = 0;
    for (let lag = 1; lag <= count; lag++) total += term(lag);
    return total;
  };
  const [ar, ma, arch, leverage, garch, shockMa] = ['ar', 'ma', 'arch', 'leverage', 'garch', 'shockMa'].map((name) =>
    [0, 1, 2].map((lag) => p[name + lag] ?? 0),
  );
  const [y, e] = [returns.map((r) => r - (p.mean ?? 0)), [] as number[]];
  const expected = (t: number) =>
    over(model.ar, (i) => ar[i] * (y[t - i] ?? 0)) + over(model.ma, (j) => ma[j] * (e[t - j] ?? 0));
  y.forEach((value, t) => e.push(value - expected(t)));
  const { sigma } = plainLikelihood(plain(returns), model, p, shocks);
  const m = shocks.absoluteMean();
  const news = (t: number, size: number, sign: number) =>
    size * (Math.abs(e[t] / sigma[t]) - m) + (sign * e[t]) / sigma[t];

  function volatility(t: number) {
    const logMemory = (level: number) => over(model.garch, (j) => garch[j] * (2 * Math.log(sigma[t - j]) - level));
    if (model.family === 'egarch') {
      return Math.exp((p.omega + over(model.arch, (i) => news(t - i, arch[i], leverage[i])) + logMemory(0)) / 2);
    }
    if (model.family === 'nelson') {
      const g = (time: number) => news(time, p.magnitude, p.leverage);
      const shock = g(t - 1) + over(model.shockMa, (k) => shockMa[k] * g(t - 1 - k));
      return Math.exp((p.level + shock + logMemory(p.level)) / 2);
    }
    const d = p.power ?? 2;
    const shock = over(model.arch, (i) =>
      model.family === 'aparch'
        ? arch[i] * (Math.abs(e[t - i]) - leverage[i] * e[t - i]) ** d
        : (arch[i] + (e[t - i] < 0 ? leverage[i] : 0)) * e[t - i] ** 2,
    );
    return (p.omega + shock + over(model.garch, (j) => garch[j] * sigma[t - j] ** d)) ** (1 / d);
  }

  return (coming: number[]) => {
    const n = returns.length;
    coming.forEach((z, k) => {
      sigma[n + k] = volatility(n + k);
      e[n + k] = sigma[n + k] * z;
      y[n + k] = expected(n + k) + e[n + k];
    });
    const ahead = (series: number[]) => series.slice(n, n + coming.length);
    return { returns: ahead(y).map((value) => value + (p.mean ?? 0)), volatility: ahead(sigma) };
  };
}
