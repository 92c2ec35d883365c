import { Refusal } from '@shared/errors';
import type { WhittleRegion } from '@shared/models/estimators';
import type { ModelSpec } from '@shared/models/spec';
import { gedMoments } from '../distributions/ged-moments';
import { climb, type Objective, type Summit } from '../numerics/climb';
import { sandwich, times, type Vector } from '../numerics/matrices';
import { mean, type Numbers } from '../numerics/vectors';
import { curvaturesAt, verifiedMaximum } from '../numerics/verify';
import { WhittleCoordinates } from './coordinates';
import { periodogramOf, type Periodogram } from './periodogram';
import { whittleSums } from './spectrum';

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

/** Besides the typical start: brief and lasting memory, and the peaks that further lags bring. */
function startingValues({ garch, shockMa }: ModelSpec): Record<string, number>[] {
  const changes: Record<string, number>[] = [
    {},
    { garch1: 0.6, magnitude: 0.25 },
    { garch1: 0.995, magnitude: 0.05, leverage: -0.02 },
    ...(garch > 1 ? [{ garch1: 0.2, garch2: 0.75, shockMa1: 0.8 }] : []),
    ...(garch > 1 ? [{ garch1: 1.8, garch2: -0.803, shockMa1: -0.85, magnitude: shockMa ? 0.15 : 0.03 }] : []),
    ...(shockMa > 0 ? [{ shockMa1: 0.8, magnitude: 0.08, leverage: -0.04 }] : []),
  ];
  return changes.map((change) => ({ ...TYPICAL, ...change }));
}

export function whittleObjective(
  periodogram: Periodogram,
  space: WhittleCoordinates,
): Objective & { evaluations: number } {
  const density = new Float64Array(periodogram.logPower.length);
  let at: ReturnType<WhittleCoordinates['spectrum']> = null;
  let gradient: Vector = [];
  return {
    evaluations: 0,
    constraints: space.constraints,
    value(x) {
      at = space.spectrum(x);
      if (!at) return -Infinity;
      this.evaluations++;
      const sums = whittleSums(periodogram, at.spectrum, density);
      gradient = times(at.slopes, sums.gradient);
      return Number.isFinite(sums.value) ? sums.value : -Infinity;
    },
    gradient: () => gradient,
    information: () =>
      at ? sandwich(at.slopes, whittleSums(periodogram, at.spectrum, density, true).information) : [],
  };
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
  let best: Summit | null = null;
  for (const start of starts) {
    const summit = climb(objective, space.nearest(start), { tolerance: 1e-4 });
    // On a ridge every start ends equally high, and the first is the most plausible.
    if (summit && (!best || summit.value > best.value + 1e-3)) best = summit;
  }
  const maximum = best && verifiedMaximum(objective, best, (x) => curvaturesAt(objective, x));
  if (!maximum) {
    throw new Refusal(
      'The Whittle objective has no finite value at any start. Check that the fixed garch and shockMa terms have no ' +
        'root on or past the unit circle, or free them.',
      'fixed',
    );
  }
  const { shape, ...dynamics } = space.values(maximum.x);
  const level = spec.fixed.level ?? periodogram.logMean - gedMoments(shape).values.logMean;
  return {
    values: {
      ...(spec.mean === 'constant' && { mean: centre }),
      level,
      ...dynamics,
      ...(spec.distribution === 'ged' && { shape }),
    },
    verified: maximum.verified,
    objective: -maximum.value / periodogram.logPower.length,
    remainingGain: maximum.remainingGain,
    limited: space.constraints.filter((constraint) => maximum.active.includes(constraint)).map(({ name }) => name),
    starts: starts.length,
    evaluations: objective.evaluations,
    periodogram,
  };
}
