import type { Paths } from '../equations/paths';
import { NO_PUSH, type Futures } from '../forecast/forecaster';
import { buffers } from '../numerics/vectors';
import type { Blend } from './blend';

/** Every member sees the same returns, drawn at the blend's σ, and the range of the past day that each is drawn from. */
export class BlendFutures implements Futures {
  readonly mean: Float64Array;
  readonly volatility: Float64Array;
  private readonly ownShocks: Float64Array;

  constructor(
    private readonly blend: Blend,
    private readonly paths: Paths[],
  ) {
    this.mean = paths[0].mean;
    [this.volatility, this.ownShocks] = buffers(2, this.mean.length);
  }

  look(): void {
    const total = this.volatility.fill(0);
    this.paths.forEach((paths, m) => {
      paths.look(NO_PUSH);
      const [{ volatility }, { weight }] = [paths, this.blend.members[m]];
      for (let path = 0; path < total.length; path++) total[path] += weight * volatility[path] * volatility[path];
    });
    for (let path = 0; path < total.length; path++) total[path] = Math.sqrt(total[path]);
  }

  advance(shocks: Float64Array, days: Int32Array): void {
    const { volatility, ownShocks } = this;
    const { members, relativeRanges } = this.blend;
    this.paths.forEach((paths, m) => {
      const own = paths.volatility;
      const { onRange } = members[m];
      for (let path = 0; path < own.length; path++) ownShocks[path] = (shocks[path] * volatility[path]) / own[path];
      paths.advance(ownShocks);
      if (!onRange || !relativeRanges) return;
      const next = paths.extra;
      for (let path = 0; path < own.length; path++) {
        next[path] += onRange * relativeRanges[days[path]] * volatility[path] * volatility[path];
      }
    });
  }
}
