import { FINE_ROUNDING, type Problem } from '../likelihood/problem';
import { climb, isOnSlopeOf, type Approach, type Objective, type Point, type Summit } from '../numerics/climb';
import type { Vector } from '../numerics/matrices';
import { verifiedMaximum, type Maximum } from '../numerics/verify';

/** Enough to rank peaks; only the highest is climbed to the very top. */
const ROUGH_TOLERANCE = 1e-5;
/** A climb that is stuck among corners is redone with each of these roundings in turn. */
const COARSE_ROUNDINGS = [3e-2, 3e-3, 3e-4, FINE_ROUNDING];

/** A climb ends if it is this far below the highest peak, and closed less than this share of the gap in so many steps. */
const HOPELESS = { gap: 15, share: 0.1, steps: 4 };

/** A peak with a variance on its floor owes up to about this much to that one return, and must beat others by more. */
const SPIKE_GAIN = 5;

/** The peaks found so far on one likelihood. */
export class Peaks {
  starts = 0;
  private readonly objective: Objective;
  private readonly summits: Summit[] = [];
  private readonly spikes = new Set<Summit>();
  private readonly finished = new Map<Summit, Maximum | null>();

  constructor(readonly problem: Problem) {
    this.objective = problem.objective();
  }

  /** The greatest height reached. */
  get height(): number {
    return this.summits[0]?.value ?? -Infinity;
  }

  get highest(): Summit | undefined {
    return this.summits[0];
  }

  climbFrom(coordinates: Vector, approach?: Approach): void {
    const start = this.problem.restriction.reduce(coordinates);
    if (!start) return;
    this.starts++;
    const isKnown = (point: Point): boolean => this.summits.some((summit) => isOnSlopeOf(point, summit));
    const heights: number[] = [];
    const isHopeless = ({ value }: Point): boolean => {
      const [gap, earlier] = [this.height - value, heights[heights.push(value) - 1 - HOPELESS.steps]];
      return gap > HOPELESS.gap && value - earlier < HOPELESS.share * gap;
    };
    const abandon = (point: Point): boolean => isKnown(point) || isHopeless(point);
    const summit = climb(this.objective, start, { tolerance: ROUGH_TOLERANCE, abandon, approach });
    if (summit && !isKnown(summit)) this.add(summit);
  }

  /** From starts that were chosen for the peaks above them. Near the edge of invertibility, Newton's steps leave those. */
  explore(starts: Vector[]): void {
    const approach = this.problem.model.variance.logProcess ? 'outer-product' : 'newton';
    for (const start of starts) this.climbFrom(start, approach);
  }

  /** The highest peak, finished and checked. A verified one is preferred to one that is no higher in practice. */
  best(): Maximum | null {
    let best: Maximum | null = null;
    for (const summit of this.summits.slice(0, 3)) {
      if (best && (best.verified || summit.value < best.value - 1e-3)) break;
      if (!this.finished.has(summit)) this.finished.set(summit, this.finish(summit));
      const maximum = this.finished.get(summit);
      if (maximum && (!best || maximum.value > best.value - (maximum.verified ? 1e-3 : 0))) best = maximum;
    }
    // A likelihood that has no bound can be climbed until its curvature overflows.
    return best ?? (this.highest ? unverified(this.highest) : null);
  }

  private add(summit: Summit): void {
    this.summits.push(summit);
    if (this.problem.isOnFloor(summit.x)) this.spikes.add(summit);
    const merit = (each: Summit): number => each.value - (this.spikes.has(each) ? SPIKE_GAIN : 0);
    this.summits.sort((a, b) => merit(b) - merit(a));
  }

  private finish(summit: Summit): Maximum | null {
    const verify = (from: Summit): Maximum | null =>
      verifiedMaximum(this.objective, from, (x) => this.problem.curvatures(x));
    const direct = verify(summit);
    if (direct?.verified) return direct;
    const eased = this.easeIn((direct ?? summit).x);
    const second = eased && verify(eased);
    return second && (!direct || second.value > direct.value - (second.verified ? 1e-3 : 0)) ? second : direct;
  }

  private easeIn(start: Vector): Summit | null {
    let summit: Summit | null = null;
    for (const rounding of COARSE_ROUNDINGS) {
      const objective = this.problem.objective(this.problem.corners(rounding));
      summit = climb(objective, summit?.x ?? start, { tolerance: 1e-8, curvature: summit?.curvature });
    }
    return summit;
  }
}

function unverified(summit: Summit): Maximum {
  const { curvature } = summit;
  return {
    ...summit,
    hessian: curvature,
    information: curvature,
    verified: false,
    remainingGain: Infinity,
    active: [],
  };
}
