// Risk in money. A holding P whose log return is R loses −P (exp R − 1), so a short's loss has no limit.
import { MOST_LOSS_MULTIPLE, type MoneyRisk, type Replay } from '@shared/results/forecast';
import { grossValue } from '@shared/risk/holdings';
import { valueAtRank } from '@shared/values/value-at-rank';
import type { Shocks } from '../distributions/distribution';
import { sum } from '../numerics/vectors';
import type { Sample } from '../sample';
import { rankOf, shockTail, type Tail } from './tails';

/** Keeps a runaway path's price finite. */
const MOST_LOG_RETURN = 200;

export interface Stakes {
  positions: number[];
  /** What makes a return a fraction. */
  scale: number;
}

export const lossOf = (position: number, logReturn: number): number =>
  position ? -position * Math.expm1(Math.min(MOST_LOG_RETURN, logReturn)) : 0;

/** No loss counts for more than this in a shortfall. Long positions never reach it. */
const lossLimit = (stakes: Stakes, valueAtRisk: number): number =>
  Math.max(grossValue(stakes.positions), MOST_LOSS_MULTIPLE * valueAtRisk);

/** Of one holding whose return is mean + volatility·z. */
export function exactMoneyTail(stakes: Stakes, shocks: Shocks, mean: number, volatility: number, level: number): Tail {
  const [position] = stakes.positions;
  const side = Math.sign(position);
  const lossAt = (z: number): number => lossOf(position, stakes.scale * (mean + volatility * z));
  const limit = lossLimit(stakes, lossAt(shocks.quantile(side > 0 ? level : 1 - level)));
  return shockTail(shocks, level, side, (z) => Math.min(limit, lossAt(z)));
}

/** Equally likely outcomes of the holdings, from the log returns of each. */
export class MoneyOutcomes {
  private readonly losses: Float64Array;

  constructor(
    private readonly stakes: Stakes,
    private readonly returns: Float64Array[],
  ) {
    this.losses = new Float64Array(returns[0].length);
    for (let i = 0; i < returns.length; i++) {
      for (let k = 0; k < this.losses.length; k++) this.losses[k] += this.lossOn(i, k);
    }
  }

  /**
   * A holding's part in the shortfall is its mean loss in the tail. Its part in the value at risk is its mean loss on the
   * outcomes nearest that one, as many as the tail holds. Both are Euler's allocation, and add up to the whole.
   */
  riskAt(level: number): MoneyRisk {
    const { losses } = this;
    const { length } = losses;
    const rank = rankOf(level, length);
    const reach = Math.min(rank, Math.max(2, rank >> 1));
    const least = valueAtRank(losses.slice(), length - 1 - rank - reach);
    const worst: number[] = [];
    for (let k = 0; k < length; k++) if (losses[k] >= least) worst.push(k);
    worst.sort((a, b) => losses[b] - losses[a]);
    const valueAtRisk = losses[worst[rank]];
    const limit = lossLimit(this.stakes, valueAtRisk);
    const mass = level * length;
    const tailWeight = (k: number, place: number): number =>
      ((place < rank ? 1 : mass - rank) / mass) * (losses[k] > limit ? limit / losses[k] : 1);
    const partsOver = (outcomes: number[], weight: (k: number, place: number) => number): number[] =>
      this.returns.map((_, i) => sum(outcomes.map((k, place) => weight(k, place) * this.lossOn(i, k))));
    const inTail = partsOver(worst.slice(0, rank + 1), tailWeight);
    const near = partsOver(worst.slice(rank - reach, rank + reach + 1), () => 1);
    return withParts({ valueAtRisk, expectedShortfall: sum(inTail) }, { valueAtRisk: near, expectedShortfall: inTail });
  }

  private lossOn(asset: number, outcome: number): number {
    return lossOf(this.stakes.positions[asset], this.stakes.scale * this.returns[asset][outcome]);
  }
}

/** With the holdings' parts scaled to add up to these figures. */
export function withParts(tail: Tail, parts: MoneyRisk['contributions']): MoneyRisk {
  const scaled = (name: keyof Tail): number[] => {
    const total = sum(parts[name]);
    return parts[name].map((part) => (total ? (part / total) * tail[name] : 0));
  };
  return {
    ...tail,
    contributions: { valueAtRisk: scaled('valueAtRisk'), expectedShortfall: scaled('expectedShortfall') },
  };
}

const DAYS_REPLAYED = 10;

/** The past periods on which these positions would have lost most, the worst first. */
export function worstPeriods({ positions, scale }: Stakes, samples: Sample[]): Replay[] {
  const lossesAt = (time: number): number[] =>
    positions.map((position, i) => lossOf(position, scale * samples[i].returns[time]));
  const totals = Array.from(samples[0].returns, (_, time) => sum(lossesAt(time)));
  return [...totals.keys()]
    .filter((time) => totals[time] > 0)
    .sort((a, b) => totals[b] - totals[a])
    .slice(0, DAYS_REPLAYED)
    .map((time) => ({ time, loss: totals[time], losses: lossesAt(time) }));
}
