import type { CellKey } from '@shared/study/plan';
import { estimateColumn, reasonsIn, rowWidth } from '@shared/study/rows';
import type { Extreme, SamplingDistribution } from '@shared/study/statistics';
import { histogram, quantilePlot } from '../diagnostics/shape';
import { normal } from '../distributions/normal';
import { centred, mean, meanSquare } from '../numerics/vectors';
import type { CellRows, UsedRows, Verdicts } from './exclusions';
import { finiteOrNull, quantileOf, rejectionCount, testedCount, type Draws } from './statistics';

export type Portrait = Omit<SamplingDistribution, keyof CellKey>;

const LEVELS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.075, 0.1, 0.125, 0.15, 0.175, 0.2];
/** A histogram reaches this many times the span of the middle 90% beyond it; a wilder estimate would squash the rest. */
const HISTOGRAM_REACH = 2;
const EXTREMES_SHOWN = 5;
const NO_CURVE = { x: [], y: [] };

/** A half-life or a loss may be infinite. */
const finitePart = (sorted: Float64Array): Float64Array =>
  sorted.subarray(0, sorted.findLastIndex(Number.isFinite) + 1);

/** The bars, and the normal density with the mean and SD of the estimates that they show. */
export function histogramOf(all: Float64Array): Portrait['histogram'] {
  const sorted = finitePart(all);
  const [low, high] = [quantileOf(sorted, 0.05), quantileOf(sorted, 0.95)];
  const reach = HISTOGRAM_REACH * (high - low) || Infinity;
  const shown = sorted.subarray(
    sorted.findIndex((x) => x >= low - reach),
    sorted.findLastIndex((x) => x <= high + reach) + 1,
  );
  const scaled = centred(shown);
  const [centre, spread] = [mean(shown), Math.sqrt(meanSquare(scaled))];
  if (!(shown[0] < shown[shown.length - 1] && spread > 0 && spread < Infinity))
    return { bars: NO_CURVE, normal: NO_CURVE, beyond: 0 };
  scaled.forEach((deviation, i) => (scaled[i] = deviation / spread));
  const { bars, density } = histogram(scaled, normal.at([]));
  const restored = ({ x, y }: typeof bars, step: number): typeof bars => ({
    x: x.filter((_, i) => i % step === 0).map((z) => centre + spread * z),
    y: y.filter((_, i) => i % step === 0).map((height) => height / spread),
  });
  return { bars: restored(bars, 1), normal: restored(density, 4), beyond: all.length - shown.length };
}

function quantilesOf(sorted: Float64Array, estimates: Float64Array, places: Uint32Array): Portrait['quantiles'] {
  const { x, y } = quantilePlot(sorted, normal.at([]));
  const curve = { x: x.filter((_, i) => Number.isFinite(y[i])), y: y.filter(Number.isFinite) };
  const replications = new Map(curve.y.map((estimate) => [estimate, 0]));
  estimates.forEach((estimate, i) => {
    if (replications.get(estimate) === 0) replications.set(estimate, places[i] + 1);
  });
  return { ...curve, replications: curve.y.map((estimate) => replications.get(estimate) ?? 0) };
}

function rejectionCurve(draws: Draws, value: number | null): number[] | null {
  const tested = testedCount(draws);
  return value === null || tested === 0 ? null : LEVELS.map((level) => rejectionCount(draws, value, level) / tested);
}

/** The used rows furthest from the centre, then the furthest excluded ones; a row without an estimate is furthest of all. */
function extremesOf(cell: CellRows, verdicts: Verdicts, quantity: number, centre: number): Extreme[] {
  const [{ rows }, width] = [cell, rowWidth(cell)];
  const estimateAt = (row: number): number => rows[row * width + estimateColumn(quantity)];
  const groups: { row: number; distance: number }[][] = [[], []];
  verdicts.forEach((verdict, row) => {
    const furthest = groups[Math.sign(verdict)];
    const distance = Math.abs((finiteOrNull(estimateAt(row)) ?? Infinity) - centre);
    if (furthest.length === EXTREMES_SHOWN && distance <= furthest[EXTREMES_SHOWN - 1].distance) return;
    furthest.splice(furthest.findLastIndex((other) => other.distance >= distance) + 1, 0, { row, distance });
    furthest.splice(EXTREMES_SHOWN);
  });
  return groups.flat().map(({ row }) => ({
    replication: row + 1,
    estimate: finiteOrNull(estimateAt(row)),
    excluded: reasonsIn(verdicts[row]).at(0) ?? null,
    faults: reasonsIn(rows[row * width]),
  }));
}

export function samplingDistribution(cell: CellRows, used: UsedRows, quantity: number): Portrait {
  const { name, truth, nullValue } = cell.quantities[quantity];
  const { places, verdicts } = used;
  const draws = used.drawsOf(quantity);
  const { sorted } = draws;
  return {
    quantity: name,
    histogram: histogramOf(sorted),
    quantiles: quantilesOf(sorted, draws.estimates, places),
    rejections: {
      levels: LEVELS,
      ofTruth: rejectionCurve(draws, truth),
      ofNull: nullValue === truth ? null : rejectionCurve(draws, nullValue),
    },
    extremes: extremesOf(cell, verdicts, quantity, finiteOrNull(quantileOf(sorted, 0.5)) ?? 0),
  };
}
