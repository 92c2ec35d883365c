import { Refusal } from '@shared/errors';
import type { WhittleRegion } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import { gedMoments } from '../distributions/ged-moments';
import { EXACT, Likelihood } from '../likelihood/likelihood';
import { Model } from '../model';
import { climb, isOnSlopeOf, type Objective, type Point, type Summit } from '../numerics/climb';
import { sandwich, times, type Matrix, type Vector } from '../numerics/matrices';
import { mean, type Numbers } from '../numerics/vectors';
import { curvaturesAt, verifiedMaximum } from '../numerics/verify';
import { standardise } from '../sample';
import { WhittleCoordinates } from './coordinates';
import { WhittleLikelihood } from './likelihood';
import { periodogramOf, type Periodogram } from './periodogram';

export interface WhittleMethod {
  signed: boolean;
  region: WhittleRegion;
}

export interface WhittleSolution {
  /** Every parameter of the model. */
  values: Record<string, number>;
  verified: boolean;
  /** The mean over the frequencies that the estimator minimises. */
  objective: number;
  remainingGain: number;
  /** The coordinates that ended on a limit of the region. */
  limited: string[];
  starts: number;
  evaluations: number;
  periodogram: Periodogram;
}

const TYPICAL = { leverage: -0.08, magnitude: 0.15, shape: 1.5, garch1: 0.96 };
/** A peak this far below the highest is rejected by the spectrum itself: it is half of χ²(6) at 0.3%. */
const REJECTED_GAP = 10;
/** Two climbs that end this close in height are on one peak, or on one ridge. */
const SAME_HEIGHT = 1e-3;

/** Besides the typical start: brief and lasting memory, and the peaks that further lags bring. */
function startingValues({ family, garch, shockMa }: ModelSpec): Record<string, number>[] {
  const changes: Record<string, number>[] = [
    {},
    { garch1: 0.995, magnitude: 0.05, leverage: -0.02 },
    garch > 1
      ? { garch1: 1.8, garch2: -0.803, shockMa1: -0.85, magnitude: shockMa ? 0.15 : 0.03 }
      : { garch1: 0.6, magnitude: 0.25 },
    ...(garch > 1 || shockMa > 0
      ? [{ ...(garch > 1 && { garch1: 0.3, garch2: 0.65 }), shockMa1: 0.6, magnitude: 0.12 }]
      : []),
  ];
  if (family === 'fiegarch') changes.splice(1, 1, { garch1: 0.7, memory: 0.4 }, { garch1: 0.1, memory: 0.6 });
  return changes.map((change) => ({ ...TYPICAL, ...change }));
}

export function whittleObjective(
  periodogram: Periodogram,
  space: WhittleCoordinates,
): Objective & { evaluations: number } {
  const likelihood = new WhittleLikelihood(periodogram, space.spec, space.signed);
  let last: { x: Vector; value: number; slopes: Matrix } = { x: [NaN], value: NaN, slopes: [] };
  return {
    evaluations: 0,
    constraints: space.constraints,
    value(x) {
      if (last.x.length === x.length && last.x.every((entry, j) => entry === x[j])) return last.value;
      const at = space.spectrum(x);
      const value = at ? likelihood.evaluate(at.spectrum) : NaN;
      this.evaluations++;
      last = { x, value: Number.isFinite(value) ? value : -Infinity, slopes: at?.slopes ?? [] };
      return last.value;
    },
    gradient: () => times(last.slopes, likelihood.gradient()),
    information: () => sandwich(last.slopes, likelihood.information()),
  };
}

/**
 * The objective sees only second moments, and at higher orders has peaks of nearly equal height whose filters are
 * useless. Of those that it doesn't reject, this takes the one whose filter is invertible and gives the returns the highest likelihood.
 */
function bestFilter(
  summits: Summit[],
  valuesAt: (x: Vector) => Record<string, number>,
  returns: Numbers,
  spec: ModelSpec,
): Summit | undefined {
  const highest = Math.max(...summits.map(({ value }) => value));
  const rivals = summits.filter(({ value }) => value > highest - REJECTED_GAP);
  if (rivals.length < 2) return rivals[0];
  const model = new Model(spec, standardise({ returns, meanRegressors: [], varianceRegressors: [] }, spec));
  const likelihood = new Likelihood(model);
  const merits = rivals.map(({ x }) => {
    const { logLikelihood, logAmplification = NaN } = likelihood.at(model.absorb(valuesAt(x)), EXACT);
    return logAmplification < 0 ? logLikelihood : -Infinity;
  });
  return rivals[merits.indexOf(Math.max(...merits))];
}

/** Whittle estimates of Nelson's form, from the given starts or else from several of its own. */
export function solveWhittle(
  returns: Numbers,
  spec: ModelSpec,
  { signed, region }: WhittleMethod,
  starts = startingValues(spec),
): WhittleSolution {
  const centre = spec.mean === 'zero' ? 0 : (spec.fixed.mean ?? mean(returns));
  const periodogram = periodogramOf(returns, centre);
  const space = new WhittleCoordinates(spec, signed, region);
  const objective = whittleObjective(periodogram, space);
  const valuesAt = (x: Vector): Record<string, number> => {
    const { shape, ...dynamics } = space.values(x);
    const level = spec.fixed.level ?? periodogram.logMean - gedMoments(shape).values.logMean;
    return {
      ...(spec.mean === 'constant' && { mean: centre }),
      level,
      ...dynamics,
      ...(spec.distribution === 'ged' && { shape }),
    };
  };
  const summits: Summit[] = [];
  const abandon = (point: Point): boolean => summits.some((summit) => isOnSlopeOf(point, summit));
  for (const start of starts) {
    const summit = climb(objective, space.nearest(start), { tolerance: 1e-4, abandon });
    const isNew =
      summit && !abandon(summit) && summits.every(({ value }) => Math.abs(value - summit.value) > SAME_HEIGHT);
    if (isNew) summits.push(summit);
  }
  const best = bestFilter(summits, valuesAt, returns, spec);
  const maximum = best && verifiedMaximum(objective, best, (x) => curvaturesAt(objective, x));
  if (!maximum) {
    throw new Refusal(
      'The Whittle objective has no finite value at any start. Check that the fixed garch and shockMa terms have no ' +
        'root on or past the unit circle, or free them.',
      'fixed',
    );
  }
  return {
    values: valuesAt(maximum.x),
    verified: maximum.verified,
    objective: -maximum.value / periodogram.logPower.length,
    remainingGain: maximum.remainingGain,
    limited: space.constraints.filter((constraint) => maximum.active.includes(constraint)).map(({ name }) => name),
    starts: starts.length,
    evaluations: objective.evaluations,
    periodogram,
  };
}
