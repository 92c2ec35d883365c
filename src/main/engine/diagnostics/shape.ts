import type { Curve } from '@shared/results/common';
import type { FitDetails } from '@shared/results/fit';
import type { Shocks } from '../distributions/distribution';
import { zeros } from '../numerics/matrices';
import { centred, evenlySpaced, filled, laggedDot, meanSquare, squares, sum } from '../numerics/vectors';
import { chiSquare, type Statistic } from './test-result';

/** Kurtosis is 3 for a normal. */
export function shapeMoments(series: Float64Array): { skewness: number; kurtosis: number } {
  const deviations = centred(series);
  const variance = meanSquare(deviations);
  const squared = squares(deviations);
  return {
    skewness: laggedDot(squared, deviations) / series.length / variance ** 1.5,
    kurtosis: meanSquare(squared) / variance ** 2,
  };
}

export function jarqueBera(series: Float64Array): Statistic | null {
  const { skewness, kurtosis } = shapeMoments(series);
  return chiSquare((series.length * (skewness ** 2 + (kurtosis - 3) ** 2 / 4)) / 6, 2);
}

/** Pearson's test, on up to 20 cells of equal probability. Estimated parameters make it conservative. */
export function goodnessOfFit(sorted: Float64Array, shocks: Shocks): Statistic | null {
  const cells = Math.min(20, Math.floor(sorted.length / 5));
  const expected = sorted.length / cells;
  let taken = 0;
  const terms = filled(cells, (cell) => {
    const edge = cell + 1 < cells ? shocks.quantile((cell + 1) / cells) : Infinity;
    const first = taken;
    while (taken < sorted.length && sorted[taken] <= edge) taken++;
    return (taken - first - expected) ** 2 / expected;
  });
  return chiSquare(sum(terms), cells - 1);
}

/** Every point of the tails, and fewer toward the middle, where they would overlap. */
export function quantilePlot(sorted: Float64Array, shocks: Shocks): Curve {
  const n = sorted.length;
  const lower: number[] = [];
  for (let rank = 0; rank < n / 2; rank += Math.max(1, Math.floor(rank / 30))) lower.push(rank);
  const ranks = [...new Set([...lower, ...lower.map((rank) => n - 1 - rank).reverse()])];
  return { x: ranks.map((rank) => shocks.quantile((rank + 0.5) / n)), y: ranks.map((rank) => sorted[rank]) };
}

/** Bars as wide as Freedman and Diaconis advise, or wider where an outlier would need too many. */
export function histogram(sorted: Float64Array, shocks: Shocks): FitDetails['histogram'] {
  const n = sorted.length;
  const [least, most] = [sorted[0], sorted[n - 1]];
  const advised = (2 * (sorted[Math.floor(0.75 * n)] - sorted[n >> 2])) / Math.cbrt(n);
  const width = Math.max(advised, (most - least) / 120, 1e-6);
  const first = Math.floor(least / width);
  const heights = zeros(Math.floor(most / width) - first + 1);
  for (let t = 0; t < n; t++) heights[Math.floor(sorted[t] / width) - first] += 1 / (n * width);
  const x = evenlySpaced(first * width, (first + heights.length) * width, 401);
  return {
    bars: { x: heights.map((_, bar) => (first + bar + 0.5) * width), y: heights },
    density: { x, y: x.map((z) => shocks.density(z)) },
  };
}
