// A slow, literal continuation of a model past its sample, written from the equations and not from the engine.
import { seededUniform } from '@main/engine/random/source';
import { drawNormal } from '@main/engine/random/variates';
import { expectedLogMeasure, plainEquation } from '../plain-families';
import type { Shocks } from '@main/engine/distributions/distribution';
import type { ModelSpec } from '@shared/models/spec';
import { plainLikelihood } from '../plain-likelihood';
import { withMeasure } from '../support';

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
  const sample = withMeasure(model, returns);
  const y = returns.map((r) => r - (p.mean ?? 0));
  const expected = (t: number) =>
    over(model.ar, (i) => ar[i] * (y[t - i] ?? 0)) + over(model.ma, (j) => ma[j] * (e[t - j] ?? 0));
  const { sigma, e, plainResiduals } = plainLikelihood(sample, model, p, shocks);
  const m = shocks.absoluteMean();
  const news = (t: number, size: number, sign: number) =>
    size * (Math.abs(e[t] / sigma[t]) - m) + (sign * e[t]) / sigma[t];

  const x = sample.measure;
  const own = plainEquation(model, p, { e, sigma, x, plainResiduals, m });
  // The component model keeps its trend as it goes.
  if (model.family === 'component') returns.forEach((_, t) => own(t));
  const noise = seededUniform('noise');

  function volatility(t: number) {
    if (own) return own(t);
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
      const premium = model.inMean ? p.inMean * sigma[n + k] ** (model.inMean === 'variance' ? 2 : 1) : 0;
      y[n + k] = expected(n + k) + premium + e[n + k];
      if (model.family === 'har') x[n + k] = (sigma[n + k] ** 2 / p.scale) * (1 + p.dispersion * (z * z - 1));
      if (model.family === 'realised')
        x[n + k] = Math.exp(expectedLogMeasure(p, sigma[n + k], z) + p.measureSd * drawNormal(noise));
    });
    const ahead = (series: number[]) => series.slice(n, n + coming.length);
    return { returns: ahead(y).map((value) => value + (p.mean ?? 0)), volatility: ahead(sigma) };
  };
}
