import type { Matrix } from '../numerics/matrices';
import { buffers, filled, meanSquare } from '../numerics/vectors';
import type { CorrelationPaths } from './correlation-paths';
import type { Futures, Push } from './forecaster';
import type { NextPeriod } from './next-period';
import type { ShockSource } from './shock-sources';

/** Simulated futures of a portfolio, a period at a time, from the one that `origin` has looked at. */
export class PortfolioPaths {
  /** The portfolio's return since the sample ended, on each path. */
  readonly total: Float64Array;
  /** Its conditional volatility in the latest period. */
  readonly volatility: Float64Array;
  /** Each asset's return since then, if asked for. */
  readonly assetTotals: Float64Array[];
  private readonly assets: Futures[];
  private readonly weights: number[];
  private readonly days: Int32Array;
  private readonly correlation: CorrelationPaths;
  private readonly shocks: Float64Array[];

  constructor(
    origin: NextPeriod,
    private readonly source: ShockSource,
    count: number,
    { byAsset = false } = {},
  ) {
    [this.total, this.volatility] = buffers(2, count);
    this.assets = origin.filters.map((filter) => filter.branch(count));
    this.assetTotals = buffers(byAsset ? this.assets.length : 0, count);
    this.weights = origin.portfolio.weights;
    this.days = new Int32Array(count);
    this.correlation = origin.correlation.branch(count);
    this.shocks = buffers(this.assets.length, count);
  }

  /** Runs one period, and returns the mean over the paths of its conditional covariance matrix. */
  step(pushes: Push[]): Matrix {
    const { assets, correlation, shocks, total, weights, days } = this;
    const size = assets.length;
    const [z, exposures] = buffers(2, size);
    const sums = buffers(size, size);
    assets.forEach((paths, i) => paths.look(pushes[i]));
    if (size === 1) return [[this.stepAlone(z)]];
    for (let path = 0; path < total.length; path++) {
      correlation.focus(path);
      days[path] = this.source(correlation, z);
      correlation.advance(z);
      for (let i = 0; i < size; i++) {
        const volatility = assets[i].volatility[path];
        shocks[i][path] = z[i];
        exposures[i] = weights[i] * volatility;
        total[path] += weights[i] * assets[i].mean[path] + exposures[i] * z[i];
        for (let j = 0; j <= i; j++)
          sums[i][j] += correlation.correlation[i][j] * volatility * assets[j].volatility[path];
      }
      this.volatility[path] = correlation.volatilityOf(exposures);
    }
    correlation.endPeriod();
    this.advance();
    return filled(size, (i) => filled(size, (j) => sums[Math.max(i, j)][Math.min(i, j)] / total.length));
  }

  /** The same for one series, which is most forecasts, in a third of the time. */
  private stepAlone(z: Float64Array): number {
    const {
      assets: [asset],
      shocks: [shocks],
      weights: [weight],
      correlation,
      total,
      days,
    } = this;
    const { mean, volatility } = asset;
    for (let path = 0; path < total.length; path++) {
      days[path] = this.source(correlation, z);
      total[path] += weight * (mean[path] + volatility[path] * (shocks[path] = z[0]));
      this.volatility[path] = Math.abs(weight) * volatility[path];
    }
    this.advance();
    return meanSquare(volatility);
  }

  private advance(): void {
    const { assets, shocks, days } = this;
    this.assetTotals.forEach((total, i) => {
      const { mean, volatility } = assets[i];
      for (let path = 0; path < total.length; path++) total[path] += mean[path] + volatility[path] * shocks[i][path];
    });
    assets.forEach((paths, i) => paths.advance(shocks[i], days));
  }
}
