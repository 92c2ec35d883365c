import type { MoneyRisk, RiskFigure } from '@shared/results/forecast';
import { grossValue } from '@shared/risk/holdings';
import type { RiskMethod } from '@shared/risk/requests';
import { exactMoneyTail, lossOf, MoneyOutcomes, withParts, type Stakes } from './money';
import type { NextPeriod } from './next-period';
import type { PortfolioPaths } from './portfolio-paths';
import { quantileError, sampleTail, type Tail } from './tails';

/** Reads risk figures off simulated paths. One period's are exact where they can be; `next` has looked at that period. */
export class RiskReader {
  /** The tail of a sum has a mean only while every period's σ has. */
  private readonly finiteShortfalls: number;

  constructor(
    private readonly next: NextPeriod,
    longest: number,
    private readonly stakes?: Stakes,
  ) {
    const { assets, weights, hasInfiniteVariance } = next.portfolio;
    const held = assets.filter((_, i) => weights[i] !== 0);
    this.finiteShortfalls = hasInfiniteVariance ? 1 : Math.min(...held.map((asset) => asset.finiteSteps(longest)));
  }

  /** From the simulated sums of returns over the horizon, which it reorders. */
  figure(method: RiskMethod, horizon: number, level: number, outcomes: Float64Array): RiskFigure {
    const { next } = this;
    const place = { horizon, level, method };
    if (method === 'historical' && next.portfolio.volatility.length * level < 1) {
      return { ...place, valueAtRisk: null, expectedShortfall: null, simulationError: null };
    }
    const known = horizon === 1 && next.exactRisk(method, [level])?.()[0];
    if (known) return { ...place, ...known, simulationError: null };
    const { valueAtRisk, expectedShortfall } = sampleTail(outcomes, level);
    return {
      ...place,
      valueAtRisk,
      ...(method === 'historical' || horizon <= this.finiteShortfalls
        ? { expectedShortfall }
        : { expectedShortfall: null, boundedShortfall: expectedShortfall }),
      simulationError: quantileError(outcomes, level),
    };
  }

  /** At each level, and in money too where there are positions. */
  figures(method: RiskMethod, horizon: number, levels: number[], paths: PortfolioPaths): RiskFigure[] {
    const { next, stakes } = this;
    const outcomes = paths.total.slice();
    const figures = levels.map((level) => this.figure(method, horizon, level, outcomes));
    if (!stakes) return figures;
    const isReplay = method === 'historical' && horizon === 1;
    const money = new MoneyOutcomes(stakes, isReplay ? next.historicalReturns() : paths.assetTotals);
    return figures.map((figure) => {
      if (figure.valueAtRisk === null) return { ...figure, money: { valueAtRisk: null, expectedShortfall: null } };
      const drawn = money.riskAt(figure.level);
      const isKnown = !isReplay && figure.simulationError === null;
      const found = isKnown ? withParts(this.sharpened(stakes, figure, drawn, outcomes), drawn.contributions) : drawn;
      if (method === 'historical' || !this.hasEndlessLoss(stakes, figure)) return { ...figure, money: found };
      return { ...figure, money: { ...found, expectedShortfall: null, boundedShortfall: found.expectedShortfall } };
    });
  }

  /** Where the loss in log returns is known exactly, it takes the simulation's error out of the loss in money. */
  private sharpened(stakes: Stakes, figure: RiskFigure, drawn: MoneyRisk, outcomes: Float64Array): Tail {
    const { filters, portfolio } = this.next;
    const { positions, scale } = stakes;
    const { level } = figure;
    if (positions.length === 1 && portfolio.shocks)
      return exactMoneyTail(stakes, portfolio.shocks[0], filters[0].mean, filters[0].volatility, level);
    const simulated = sampleTail(outcomes, level);
    const corrected = (name: keyof Tail): number =>
      drawn[name] + grossValue(positions) * scale * (Number(figure[name]) - simulated[name]);
    const alone = lossOf(positions[0], -Math.sign(positions[0]) * scale * Number(figure.valueAtRisk));
    return {
      valueAtRisk: positions.length === 1 ? alone : corrected('valueAtRisk'),
      expectedShortfall: corrected('expectedShortfall'),
    };
  }

  /** Whether some short's price has no mean, as under Student's t. */
  private hasEndlessLoss({ positions }: Stakes, { expectedShortfall }: RiskFigure): boolean {
    const { margins } = this.next.portfolio;
    return positions.some(
      (position, i) => position < 0 && (expectedShortfall === null || margins?.[i].exponentialLimit === 0),
    );
  }
}
