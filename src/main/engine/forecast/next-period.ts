import type { CorrelationPaths } from './correlation-paths';
import type { Push } from './fitted-model';
import { Paths } from './paths';
import type { Portfolio } from './portfolio';
import type { ShockSource } from './shock-sources';
import { sampleTail, scaledTail, shockTail, type Tail } from './tails';

/** Reads the risk of whichever period was last looked at. */
export type RiskGauge = () => Tail;

/** A portfolio's coming period, carried forward through observed returns at fixed parameters. */
export class NextPeriod {
  /** Of the portfolio's return, once `look` has been called. */
  mean = NaN;
  volatility = NaN;
  private readonly assets: Paths[];
  private readonly correlation: CorrelationPaths;
  /** Weight times volatility, for each asset. */
  private readonly exposures: Float64Array;

  constructor(private readonly portfolio: Portfolio) {
    this.assets = portfolio.assets.map((model) => new Paths(model, 1));
    this.correlation = portfolio.correlation.branch(1);
    this.exposures = new Float64Array(this.assets.length);
  }

  look(pushes: Push[]): void {
    const { assets, correlation, exposures } = this;
    const { weights } = this.portfolio;
    this.mean = 0;
    assets.forEach((paths, i) => {
      paths.look(pushes[i]);
      this.mean += weights[i] * paths.mean[0];
      exposures[i] = weights[i] * paths.volatility[0];
    });
    correlation.focus(0);
    this.volatility = correlation.volatilityOf(exposures);
  }

  observe(returns: number[]): void {
    const z = new Float64Array(this.assets.map(({ mean, volatility }, i) => (returns[i] - mean[0]) / volatility[0]));
    this.assets.forEach((paths, i) => paths.advance(z.subarray(i, i + 1)));
    this.correlation.advance(z);
  }

  /** Under the fitted distribution; null where that has no closed form. */
  exactRisk(level: number): RiskGauge | null {
    const { hasKnownShocks, assets } = this.portfolio;
    return hasKnownShocks ? this.scaled(shockTail(assets[0].shocks, level)) : null;
  }

  /** From fresh draws at each reading, so that their errors average out over a backtest. */
  simulatedRisk(level: number, draws: number, source: ShockSource): RiskGauge {
    return () => this.tailOver(draws, level, (z) => source(this.correlation, z));
  }

  /** Every past day counts once, so nothing is drawn. */
  historicalRisk(level: number): RiskGauge {
    const { innovations } = this.portfolio;
    if (innovations.length === 1) return this.scaled(sampleTail(innovations[0].slice(), level));
    const writeDay = (z: Float64Array, day: number): void => {
      for (let i = 0; i < z.length; i++) z[i] = innovations[i][day];
      this.correlation.correlate(z);
    };
    return () => this.tailOver(innovations[0].length, level, writeDay);
  }

  private scaled(tail: Tail): RiskGauge {
    return () => scaledTail(tail, this.mean, this.volatility);
  }

  private tailOver(count: number, level: number, writeShocks: (z: Float64Array, index: number) => void): Tail {
    const { exposures } = this;
    const z = new Float64Array(exposures.length);
    const outcomes = new Float64Array(count).fill(this.mean);
    for (let index = 0; index < count; index++) {
      writeShocks(z, index);
      for (let i = 0; i < z.length; i++) outcomes[index] += exposures[i] * z[i];
    }
    return sampleTail(outcomes, level);
  }
}
