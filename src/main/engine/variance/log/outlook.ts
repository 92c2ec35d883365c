import type { Shocks } from '../../distributions/distribution';
import type { Vector } from '../../numerics/matrices';
import { filled } from '../../numerics/vectors';
import { newsCumulant, newsFunctions } from './news';
import { newsWeights, type LogProcess } from './process';

/** What a model in ln σ² expects of the periods ahead. */
export class LogOutlook {
  /** A backtest asks for the same horizon in every period. */
  private readonly found = new Map<string, Vector>();

  constructor(
    private readonly process: LogProcess,
    private readonly shocks: Shocks,
  ) {}

  /**
   * ln E σ^order at each step, less its value on the path whose shocks are all 0: a sum of cumulants of the news.
   * exp(E h) alone is too low. It is ∞ where the moment is, unless shocks are `bounded`.
   */
  excesses(order: number, bounded: boolean, horizon: number): Vector {
    const { process, shocks } = this;
    const known = this.found.get(`${order}${bounded}`);
    if (known && known.length >= horizon) return known;
    const cumulant = newsCumulant(process.news, shocks, bounded);
    const [first, second] = newsFunctions(process.news, shocks).map((f) => f(0));
    const weights = newsWeights(process);
    let total = 0;
    const excess = filled(horizon, (step) => {
      const next = step ? weights.next() : null;
      if (!next || next.done) return total;
      const [a, b, noise] = next.value.map((weight) => (weight * order) / 2);
      return (total += cumulant(a, b) - a * first - b * second + (noise * noise) / 2);
    });
    this.found.set(`${order}${bounded}`, excess);
    return excess;
  }

  /** For how many steps ahead, up to `horizon`, E σ is finite. */
  finiteSteps(horizon: number): number {
    let steps = 1;
    for (const [a, b] of newsWeights(this.process)) {
      if (steps >= horizon || !this.process.news.hasMoment(this.shocks, a / 2, b / 2)) return steps;
      steps++;
    }
    return horizon;
  }
}
