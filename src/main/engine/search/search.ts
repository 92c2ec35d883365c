import { Refusal } from '@shared/errors';
import type { ModelSpec } from '@shared/models/spec';
import { canonicalJson } from '@shared/values/canonical';
import { withLeastSquares } from '../estimation/har';
import { Problem } from '../likelihood/problem';
import { Model, type Bounds } from '../model';
import type { Vector } from '../numerics/matrices';
import type { Maximum } from '../numerics/verify';
import { standardise, type Sample } from '../sample';
import { cornerPower, cornerStarts } from './corner-starts';
import { nestedModelCount, simplerModels, withConstantVariance } from './nesting';
import { Peaks } from './peaks';
import { diverseStarts, structuralStarts, typicalStart } from './starts';

/** With more evidence of changing volatility than this, first-order models have one peak (bench/stress.ts). */
const CLEAR_EVIDENCE = 300;
/** In a first-order model's own simulations one start misses about 1 peak in 500 above this, and 1 in 10 below 10. */
const fairEvidence = (n: number): number => (n < 1000 ? 80 : 20);
/** A filter that shrinks an error by less than exp of this over the sample may have a higher peak nearer the edge. */
const CLEAR_FORGETTING = -50;
/** Under long memory an error shrinks only as a power of time. */
const SLOW_FORGETTING = -5;
/** A simpler model whose first climb ends this far below is searched no further. */
const HOPELESS_GAP = 8;
/** A model that contains more than this many searches one chain of them in full, and the others from one start. */
const MOST_NESTED_SEARCHES = 64;

/** Corners with a lower power than these make separate peaks: in any sample, and in one that says little. */
const CUSP = 1;
const SHARP_CORNER = 1.2;

export interface Solution {
  problem: Problem;
  maximum: Maximum;
  starts: number;
  onInvertibilityEdge: boolean;
  /** What the variance model adds to the log-likelihood; null where that is beyond doubt. */
  overConstantVariance: { gain: number; extraParameters: number } | null;
}

/** What a larger model needs to know of a simpler one's peak. */
interface Landmark {
  height: number;
  values: Record<string, number>;
}

/** Finds the highest peaks of models on one sample. A model's result doesn't depend on what was searched before. */
export class Search {
  private readonly landmarks = new Map<string, Landmark | null>();

  constructor(
    readonly sample: Sample,
    private readonly bounds: Bounds = {},
  ) {}

  /** `start` gives reported values to climb from as well. */
  solve(spec: ModelSpec, start?: Record<string, number>): Solution {
    const { peaks, maximum, clearEvidence } = this.searchFully(spec, start);
    const { problem, starts } = peaks;
    // EWMA takes its level from the sample, in place of a parameter.
    const levelsTaken = Number(spec.family === 'ewma');
    const constant = clearEvidence || spec.measure ? undefined : this.firstClimb(withConstantVariance(spec)).highest;
    return {
      problem,
      maximum,
      starts,
      onInvertibilityEdge: isOnInvertibilityEdge(problem, maximum.x),
      overConstantVariance: constant
        ? { gain: maximum.value - constant.value, extraParameters: maximum.x.length - constant.x.length + levelsTaken }
        : null,
    };
  }

  /**
   * The peak above one start. Where better ones may hide, it tries the model's other starts, but no simpler model's.
   * `expectedLimits` are the `doubtfulLimits` of a full search on nearly the same data, which leave no doubt.
   */
  solveNear(spec: ModelSpec, start?: Record<string, number>, expectedLimits: string[] = []): Solution {
    const peaks = this.firstClimb(spec, start);
    const near = verifiedSolution(peaks);
    if (near && doubtfulLimits(near).every((name) => expectedLimits.includes(name))) return near;
    const { model } = peaks.problem;
    peaks.explore([...(start ? [typicalStart(model)] : []), ...structuralStarts(model), ...diverseStarts(model)]);
    return verifiedSolution(peaks) ?? this.solve(spec, start);
  }

  /** The peak above one start, where that is known to be enough; otherwise null. */
  solveIfSimple(spec: ModelSpec): Solution | null {
    const { arch, garch, shockMa, ar, ma } = spec;
    if (arch > 1 || garch > 1 || shockMa > 0 || (ar > 0 && ma > 0)) return null;
    const solution = verifiedSolution(this.firstClimb(spec));
    if (!solution || doubtfulLimits(solution).length > 0) return null;
    const { problem, maximum } = solution;
    const isClear = garch === 0 || evidenceOfChange(problem, maximum.x) > fairEvidence(this.sample.returns.length);
    return isClear && cornerPower(problem, maximum.x) >= CUSP ? solution : null;
  }

  private searchFully(
    spec: ModelSpec,
    stated?: Record<string, number>,
  ): { peaks: Peaks; maximum: Maximum; clearEvidence: boolean } {
    const peaks = this.firstClimb(spec);
    const { problem } = peaks;
    const { model } = problem;
    if (stated) peaks.climbFrom(model.absorb(stated));
    const first = peaks.best();
    const clearEvidence = first !== null && evidenceOfChange(problem, first.x) > CLEAR_EVIDENCE;
    const plain =
      first !== null &&
      first.verified &&
      clearEvidence &&
      !problem.isOnFloor(first.x) &&
      forgetsItsStart(problem, first.x);
    const further = [...structuralStarts(model), ...(plain ? [] : diverseStarts(model))];
    peaks.explore(further);
    if (further.length) this.climbFromSimplerModels(peaks);
    climbFromCorners(peaks, plain ? CUSP : SHARP_CORNER);
    const maximum = peaks.best();
    if (!maximum) throw new Refusal(NO_LIKELIHOOD, Object.keys(spec.fixed).length ? 'fixed' : undefined);
    this.landmarks.set(keyOf(spec, 'full'), landmarkOf(problem, maximum));
    return { peaks, maximum, clearEvidence };
  }

  private firstClimb(stated: ModelSpec, start?: Record<string, number>): Peaks {
    // HAR leaves only its shocks' distribution to the likelihood.
    const spec = stated.family === 'har' ? withLeastSquares(stated, this.sample) : stated;
    const model = new Model(spec, standardise(this.sample, spec), this.bounds);
    const peaks = new Peaks(new Problem(model));
    if (start) peaks.climbFrom(model.absorb(start));
    else peaks.climbFrom(typicalStart(model), 'expected');
    return peaks;
  }

  /** Starting from a simpler model's peak ensures that this one ends no lower. */
  private climbFromSimplerModels(peaks: Peaks): void {
    const { model } = peaks.problem;
    const searchAll = nestedModelCount(model.spec) <= MOST_NESTED_SEARCHES;
    simplerModels(model.spec).forEach((simpler, rank) => {
      const rough = this.landmark(simpler, 'rough');
      if (rough && rough.height < peaks.height - HOPELESS_GAP && rank + Number(searchAll) > 0) return;
      const landmark = searchAll || rank === 0 ? this.landmark(simpler, 'full') : rough;
      if (!landmark) return;
      const translate = simpler.family === model.spec.family ? undefined : model.variance.contains?.translate;
      peaks.climbFrom(model.absorb(translate?.(landmark.values) ?? landmark.values));
    });
  }

  private landmark(spec: ModelSpec, effort: 'rough' | 'full'): Landmark | null {
    const key = keyOf(spec, effort);
    if (this.landmarks.has(key)) return this.landmarks.get(key) ?? null;
    this.landmarks.set(key, null);
    try {
      if (effort === 'full') {
        this.searchFully(spec);
      } else {
        const { problem, highest } = this.firstClimb(spec);
        if (highest) this.landmarks.set(key, landmarkOf(problem, highest));
      }
    } catch (error) {
      // Fixed values can rule out a simpler model, which then offers no start.
      if (!(error instanceof Refusal)) throw error;
    }
    return this.landmarks.get(key) ?? null;
  }
}

/** The limits that a peak lies on, of those beyond which a better one often hides. */
export function doubtfulLimits({ problem, maximum, onInvertibilityEdge }: Solution): string[] {
  const binding = problem.model.spec.garch
    ? problem.restriction.constraints.filter((each) => maximum.active.includes(each))
    : [];
  return [
    ...binding.map(({ name }) => name),
    ...(onInvertibilityEdge ? ['invertibility'] : []),
    ...(problem.isOnFloor(maximum.x) ? ['the variance'] : []),
  ];
}

export function solutionOf(peaks: Peaks): Solution | null {
  const { problem, starts } = peaks;
  const maximum = peaks.best();
  if (!maximum) return null;
  const onInvertibilityEdge = isOnInvertibilityEdge(problem, maximum.x);
  return { problem, maximum, starts, onInvertibilityEdge, overConstantVariance: null };
}

function verifiedSolution(peaks: Peaks): Solution | null {
  const solution = solutionOf(peaks);
  return solution?.maximum.verified ? solution : null;
}

function climbFromCorners(peaks: Peaks, below: number): void {
  for (let round = 0, height = -Infinity; round < 5 && peaks.height > height + 1e-3; round++) {
    const { problem, highest } = peaks;
    if (!highest || cornerPower(problem, highest.x) >= below) return;
    height = peaks.height;
    cornerStarts(problem, highest).forEach((start) => peaks.climbFrom(start));
  }
}

const NO_LIKELIHOOD =
  'The model gives these returns no finite likelihood at any starting point: its variance reaches zero or overflows. ' +
  'If parameters are fixed, check that they are in the units of the returns, or free them.';

function keyOf(spec: ModelSpec, effort: string): string {
  return canonicalJson([effort, spec]);
}

function landmarkOf({ model, restriction }: Problem, { x, value }: { x: Vector; value: number }): Landmark {
  return { height: value, values: model.reportByName(restriction.expand(x)) };
}

/** n ln s² − Σ ln σ²_t: about the Gaussian likelihood ratio against a constant variance. */
function evidenceOfChange(problem: Problem, x: Vector): number {
  const at = problem.at(x);
  const { residuals, shocks } = at.meanSquares;
  return problem.model.sample.returns.length * Math.log(residuals / shocks) - at.logVarianceSum;
}

function forgetsItsStart(problem: Problem, x: Vector): boolean {
  const limit = problem.model.spec.family === 'fiegarch' ? SLOW_FORGETTING : CLEAR_FORGETTING;
  return (problem.at(x).logAmplification ?? -Infinity) < limit;
}

export function isOnInvertibilityEdge(problem: Problem, x: Vector): boolean {
  return problem.excessAmplification(problem.at(x)) > 0;
}
