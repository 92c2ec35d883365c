import { layOut, type Series } from '../../kernels/workspace';

const NAMES = [
  // 0 in the padding, like every series that weights a sum.
  'ones',
  'zeros',
  'returns',
  'residuals',
  // v, the terms a and c of lag-form.ts, 1/σ², and z².
  'state',
  'archTerm',
  'leverageTerm',
  'precision',
  'square',
  // The density's, as in kernels/assembly/densities.ts.
  'slope',
  'bend',
  'slopeByShape',
  'byShape',
  // The log-likelihood's slope by v_t: directly, and through all later states too, which is λ_t.
  'byState',
  'adjoint',
  // The slopes of a and c by the mean, and e/σ².
  'archByMean',
  'leverageByMean',
  'pull',
  // Half the second derivative by v_t, and room for passing work.
  'own',
  'scratch',
  'spare',
  // In ln σ² only: 1/σ, the sign and the size of z, and what shocks add to each lag's feedback.
  'inverseVolatility',
  'sign',
  'size',
  'firstTilt',
  'secondTilt',
] as const;

/** Where a likelihood's series lie in the workspace. */
export interface Layout extends Record<(typeof NAMES)[number], Series> {
  /** One for each coordinate. */
  columns: Series[];
  count: number;
  /** The bytes from one series to the next. */
  stride: number;
  length: number;
}

let latest: Layout | undefined;

export function seriesCount(coordinates: number): number {
  return NAMES.length + coordinates;
}

export function layoutOf(coordinates: number, length: number): Layout {
  const count = seriesCount(coordinates);
  if (latest?.count === count && latest.length === length) return latest;
  const places = layOut(count, length);
  const named = Object.fromEntries(NAMES.map((name, index) => [name, places[index]]));
  return (latest = {
    ...named,
    columns: places.slice(NAMES.length),
    count,
    stride: places[1] - places[0],
    length,
  } as Layout);
}
