// A slow, literal twin of the engine's likelihood, in the units of the returns, written from docs/methods.md.
import { expectedLogMeasure, plainEquation } from './plain-families';
import type { Sample } from '@main/engine';
import type { Shocks } from '@main/engine/distributions/distribution';
import type { ModelSpec } from '@shared/models/spec';
import { average } from './support';

const over = (count: number, term: (lag: number) => number) =>
  Array.from({ length: count }, (_, i) => term(i + 1)).reduce((a, b) => a + b, 0);

export function plainLikelihood(sample: Sample, model: ModelSpec, p: Record<string, number>, shocks: Shocks) {
  const y = sample.returns.map((r) => r - (p.mean ?? 0));
  const e: number[] = [];
  const residualAt = (t: number, inMean = 0) => {
    const ar = over(model.ar, (i) => p[`ar${i}`] * (y[t - i] ?? 0));
    const ma = over(model.ma, (j) => p[`ma${j}`] * (e[t - j] ?? 0));
    return (
      y[t] -
      ar -
      ma -
      inMean -
      over(model.meanRegressors.length, (k) => p[`meanX${k}`] * sample.meanRegressors[k - 1][t])
    );
  };
  y.forEach((_, t) => e.push(residualAt(t)));
  const s2 = average(e.map((x) => x * x));
  const m = shocks.absoluteMean();
  const plainResiduals = [...e];
  const sigma: number[] = [];
  const shockTerm = (t: number, f: (x: number) => number) => (t >= 0 ? f(e[t]) : average(plainResiduals.map(f)));
  const news = (t: number, size: number, sign: number) =>
    t < 0 ? 0 : size * (Math.abs(e[t] / sigma[t]) - m) + (sign * e[t]) / sigma[t];
  const own = plainEquation(model, p, { e, sigma, x: sample.measure, plainResiduals, m });
  e.forEach((_, t) => {
    const extra = over(
      model.varianceRegressors.length,
      (k) => p[`varianceX${k}`] * sample.varianceRegressors[k - 1][t],
    );
    const memory = (f: (sigma: number) => number, start: number) =>
      over(model.garch, (j) => p[`garch${j}`] * (t >= j ? f(sigma[t - j]) : start));
    if (own) {
      sigma.push(own(t, extra));
    } else if (model.family === 'egarch') {
      const shock = over(model.arch, (i) => news(t - i, p[`arch${i}`], p[`leverage${i}`]));
      sigma.push(Math.exp((p.omega + extra + shock + memory((s) => Math.log(s * s), Math.log(s2))) / 2));
    } else if (model.family === 'nelson') {
      const g = (time: number) => news(time, p.magnitude, p.leverage);
      const shock = g(t - 1) + over(model.shockMa, (k) => p[`shockMa${k}`] * g(t - 1 - k));
      sigma.push(Math.exp((p.level + extra + shock + memory((s) => Math.log(s * s) - p.level, 0)) / 2));
    } else {
      const d = p.power ?? 2;
      const shock = over(model.arch, (i) => {
        const [arch, leverage] = [p[`arch${i}`], p[`leverage${i}`] ?? 0];
        return shockTerm(t - i, (x) =>
          model.family === 'aparch'
            ? arch * (Math.abs(x) - leverage * x) ** d
            : (arch + (x < 0 ? leverage : 0)) * x * x,
        );
      });
      sigma.push((p.omega + extra + shock + memory((s) => s ** d, s2 ** (d / 2))) ** (1 / d));
    }
    if (model.inMean) e[t] = residualAt(t, p.inMean * sigma[t] ** (model.inMean === 'variance' ? 2 : 1));
  });
  const ofMeasure = (t: number) => {
    const error = (Math.log(sample.measure[t]) - expectedLogMeasure(p, sigma[t], e[t] / sigma[t])) / p.measureSd;
    return -(error * error + Math.log(2 * Math.PI)) / 2 - Math.log(p.measureSd);
  };
  return {
    sigma,
    e,
    plainResiduals,
    terms: e.map(
      (x, t) => shocks.logDensity(x / sigma[t]) - Math.log(sigma[t]) + (model.family === 'realised' ? ofMeasure(t) : 0),
    ),
  };
}
