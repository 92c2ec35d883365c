import type { RiskMethod } from '@shared/risk/requests';
import { buffers, sum } from '../numerics/vectors';
import type { Sample } from '../sample';
import type { CorrelationPaths } from './correlation-paths';
import type { Filter, Push } from './forecaster';
import { worstHealth, type Health } from './guard';
import type { Portfolio } from './portfolio';
import type { ShockSource } from './shock-sources';
import { sampleTail, scaledTail, shockTail, type Tail } from './tails';
import { shrunkTail, typicalTail } from './typical-tails';

/** Reads the risk, at each of some levels, of whichever period was last looked at. */
export type RiskGauge = () => Tail[];

/** A portfolio's coming period, carried forward through observed returns at fixed parameters. */
export class NextPeriod {
  /** Of the portfolio's return, once `look` has been called. */
  mean = NaN;
  volatility = NaN;
  readonly filters: Filter[];
  readonly correlation: CorrelationPaths;
  /** Weight times volatility, for each asset. */
  private readonly exposures: Float64Array;

  constructor(readonly portfolio: Portfolio) {
    this.filters = portfolio.assets.map((asset) => asset.filter());
    this.correlation = portfolio.correlation.branch(1);
    this.exposures = new Float64Array(this.filters.length);
  }

  /** That of the worst asset that is held. */
  get health(): Health {
    return worstHealth(this.filters.filter((_, i) => this.portfolio.weights[i] !== 0).map(({ health }) => health));
  }

  /** −1 for holdings that are short on balance, and so lose in the shocks' upper tail. */
  private get side(): number {
    return sum(this.portfolio.weights) < 0 ? -1 : 1;
  }

  look(pushes: Push[]): void {
    const { filters, correlation, exposures } = this;
    const { weights } = this.portfolio;
    this.mean = 0;
    filters.forEach((filter, i) => {
      filter.look(pushes[i]);
      this.mean += weights[i] * filter.mean;
      exposures[i] = weights[i] * filter.volatility;
    });
    correlation.focus(0);
    this.volatility = correlation.volatilityOf(exposures);
  }

  observe(samples: Sample[], row: number): void {
    const z = this.filters.map(({ mean, volatility }, i) => (samples[i].returns[row] - mean) / volatility);
    this.filters.forEach((filter, i) => filter.observe(samples[i], row));
    this.correlation.advance(new Float64Array(z));
  }

  /** Null where the figures can only be simulated. */
  exactRisk(method: RiskMethod, levels: number[]): RiskGauge | null {
    const { knownShocks, shocks, volatility } = this.portfolio;
    const { side } = this;
    if (method === 'historical') return this.historicalRisk(levels);
    if (shocks) return knownShocks && this.scaled(levels.map((level) => shockTail(knownShocks, level, side)));
    const [own, typical] = [this.historicalRisk(levels), this.scaled(levels.map((level) => typicalTail(level, side)))];
    return () => {
      const typicalTails = typical();
      return own().map((tail, i) => shrunkTail(tail, typicalTails[i], volatility.length));
    };
  }

  /** From fresh draws at each reading, so that their errors average out over a backtest. */
  simulatedRisk(levels: number[], draws: number, source: ShockSource): RiskGauge {
    return () => this.tailOver(draws, levels, (z) => source(this.correlation, z));
  }

  /** Each asset's return, were each past day's shocks to come again. */
  historicalReturns(): Float64Array[] {
    const { filters } = this;
    const returns = buffers(filters.length, this.portfolio.innovations[0].length);
    const z = new Float64Array(filters.length);
    for (let day = 0; day < returns[0].length; day++) {
      this.writeDay(z, day);
      for (let i = 0; i < z.length; i++) returns[i][day] = filters[i].mean + filters[i].volatility * z[i];
    }
    return returns;
  }

  /** Every past day counts once, so nothing is drawn. */
  private historicalRisk(levels: number[]): RiskGauge {
    const { innovations } = this.portfolio;
    if (innovations.length > 1)
      return () => this.tailOver(innovations[0].length, levels, (z, day) => this.writeDay(z, day));
    const { side } = this;
    const outcomes = side > 0 ? innovations[0].slice() : innovations[0].map((z) => -z);
    return this.scaled(levels.map((level) => sampleTail(outcomes, level)));
  }

  private writeDay(z: Float64Array, day: number): void {
    const { innovations } = this.portfolio;
    for (let i = 0; i < z.length; i++) z[i] = innovations[i][day];
    this.correlation.correlate(z);
  }

  private scaled(tails: Tail[]): RiskGauge {
    return () => tails.map((tail) => scaledTail(tail, this.mean, this.volatility));
  }

  private tailOver(count: number, levels: number[], writeShocks: (z: Float64Array, index: number) => void): Tail[] {
    const { exposures } = this;
    const z = new Float64Array(exposures.length);
    const outcomes = new Float64Array(count).fill(this.mean);
    for (let index = 0; index < count; index++) {
      writeShocks(z, index);
      for (let i = 0; i < z.length; i++) outcomes[index] += exposures[i] * z[i];
    }
    return levels.map((level) => sampleTail(outcomes, level));
  }
}
