// The many-start search that fits are held against. It shares the likelihood and the local climb with the product,
// but none of its starts, and ends with a simplex search that uses no derivatives.
import { EXACT } from '@main/engine/likelihood/likelihood';
import { Problem } from '@main/engine/likelihood/problem';
import { Model } from '@main/engine/model';
import { climb, type Summit } from '@main/engine/numerics/climb';
import { combination, plus, unitVector, type Vector } from '@main/engine/numerics/matrices';
import { feasiblePoint } from '@main/engine/numerics/quadratic-program';
import type { Uniform } from '@main/engine/random/source';
import { standardise, type Sample } from '@main/engine/sample';
import { FAMILIES } from '@shared/models/families';
import type { ModelSpec } from '@shared/models/spec';

export const RANDOM_STARTS = 50;

function randomStart(model: Model, uniform: Uniform): Vector {
  const between = (low: number, high: number) => low + (high - low) * uniform();
  const { family, distribution, arch, garch } = model.spec;
  const logarithmic = FAMILIES[family].inLogs;
  const memory = !garch ? 0 : logarithmic && uniform() < 0.1 ? between(-1, 0) : 1 - uniform() ** 2;
  const reaction = logarithmic ? between(-0.1, 0.5) : (1 - memory) * uniform();
  const isSymmetricAtZero = distribution === 'jsu' || distribution === 'nig';
  const share = (lags: number) => (lags > 1 ? (2 * uniform()) / lags : 1);
  const draws: Record<string, () => number> = {
    mean: () => between(-2, 2) / Math.sqrt(model.sample.returns.length),
    ar: () => between(-0.95, 0.95) / model.spec.ar,
    ma: () => between(-0.95, 0.95) / model.spec.ma,
    omega: () => (logarithmic ? between(-0.3, 0.3) : between(0.1, 1)) * (1 - memory),
    level: () => between(-1, 1),
    arch: () => reaction * share(arch),
    magnitude: () => reaction,
    leverage: () =>
      family === 'ngarch'
        ? between(-0.5, 2)
        : family === 'aparch'
          ? between(-0.6, 1)
          : family === 'gjr'
            ? reaction * between(-1, 2)
            : between(-0.35, 0.1),
    garch: () => memory * share(garch),
    shockMa: () => between(-1, 1),
    meanX: () => 0,
    varianceX: () => 0,
    power: () => between(0.5, 3.5),
    shape: () =>
      distribution.endsWith('t') ? between(0.01, 0.35) : isSymmetricAtZero ? between(-0.2, 1.5) : between(0.9, 2.5),
    skew: () => between(0.7, 1.3) - Number(isSymmetricAtZero),
    inMean: () => between(-0.1, 0.1),
    memory: () => between(0, 0.9),
    decay: () => memory,
    trendPersistence: () => 1 - (1 - memory - reaction) * uniform(),
    trendArch: () => between(0, 0.1),
  };
  return model.parameters.map(({ name }) => draws[name.replace(/\d+$/, '')]());
}

/** Nelder and Mead's search, from a simplex about a third of a standard error wide. */
function simplexPolish(value: (x: Vector) => number, { x, curvature }: Summit): Vector {
  const at = (point: Vector) => ({ point, height: value(point) });
  const corners = x.map((_, j) =>
    plus(x, 1, unitVector(x.length, j, Math.min(0.05, 0.3 / Math.sqrt(curvature[j][j])))),
  );
  let simplex = [x, ...corners].map(at);
  const sort = () => simplex.sort((a, b) => b.height - a.height || 0);
  for (let round = 0; round < 40 * x.length; round++) {
    const worst = sort()[x.length];
    const others = simplex.slice(0, -1).map(({ point }) => point);
    const centre = combination(others, Array(x.length).fill(1 / x.length), x.length);
    const along = (length: number) => at(plus(centre, length, plus(centre, -1, worst.point)));
    let next = along(1);
    if (next.height > simplex[0].height) next = [next, along(2)].reduce((a, b) => (b.height > a.height ? b : a));
    else if (next.height <= simplex[x.length - 1].height) next = along(-0.5);
    if (next.height > worst.height) simplex[x.length] = next;
    else simplex = simplex.map(({ point }) => at(plus(point, 0.5, plus(simplex[0].point, -1, point))));
  }
  return sort()[0].point;
}

/** The best log-likelihood at an invertible point, and the parameters there. */
export function manyStartBest(sample: Sample, spec: ModelSpec, uniform: Uniform) {
  const model = new Model(spec, standardise(sample, spec), {});
  const problem = new Problem(model);
  const objective = problem.objective();
  const isAdmissible = (x: Vector) =>
    (problem.at(x, EXACT).logAmplification ?? -1) < 0 &&
    (model.variance.curvedLimit?.excesses(model.part('variance', problem.restriction.expand(x))) ?? []).every(
      (excess) => excess <= 0,
    );
  let best: Summit | null = null;
  for (let climbs = 0, tries = 0; climbs < RANDOM_STARTS && tries < 20 * RANDOM_STARTS; tries++) {
    const start = problem.restriction.reduce(randomStart(model, uniform));
    const summit = start && climb(objective, start, { tolerance: 1e-5 });
    if (!summit) continue;
    climbs++;
    // A variance on its floor is a spike, which the product passes over for a regular peak.
    const merit = (each: Summit) => each.value - 5 * Number(problem.isOnFloor(each.x));
    if ((!best || merit(summit) > merit(best)) && isAdmissible(summit.x)) best = summit;
  }
  if (!best) return { logLikelihood: -Infinity, values: {} };
  const feasible = (x: Vector) => feasiblePoint(x, objective.constraints) ?? best.x;
  const polished = feasible(simplexPolish((x) => objective.value(feasible(x)), best));
  const { logLikelihood, coordinates } = problem.at(isAdmissible(polished) ? polished : best.x, EXACT);
  return {
    logLikelihood: logLikelihood - sample.returns.length * Math.log(model.sample.scale),
    values: model.reportByName(coordinates),
  };
}
