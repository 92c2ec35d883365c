// Each period has a sum S_t = ln-likelihood_t + Σ_l λ(t+l)·(what period t adds to v(t+l)), and the Hessian is Σ_t ∇²S_t,
// taken through the state's own slopes g_t. That is M + M', where row j of M is Σ_t u_j g' with
//   u_j = g_j·∂²S/∂v²/2 + ∂²S/∂v∂θ_j,
// plus the second derivatives that don't pass through the state: each pair's once, and half of each on the diagonal.
import { lagged, type Series } from '../../kernels/workspace';
import { dot, type Matrix, type Vector } from '../../numerics/matrices';
import type { Derivatives } from './derivatives';
import { shapedLike } from './terms';

/** Adds to `scratch` the cross derivatives for one direction of the coefficients. Returns them summed over the presample. */
function addVarianceCross(
  { structure, run: { space, series } }: Derivatives,
  direction: Vector,
  adjoint: Series,
): number {
  let presample = 0;
  structure.terms.forEach(({ kind, lag, byState }, index) => {
    const weight = direction[index];
    if (weight === 0 || !byState) return;
    space.kernels.multiplyAdd(
      series.scratch,
      weight * byState.weight,
      lagged(adjoint, -lag),
      byState.series,
      series.scratch,
    );
    if (kind === 'garch') presample += weight * (space.at(adjoint, 0) + (lag > 1 ? space.at(adjoint, 1) : 0));
  });
  return presample;
}

function addMeanCross(at: Derivatives, adjoint: Series): void {
  const { space, series, coefficients } = at.run;
  const { scratch, spare } = series;
  space.kernels.multiplyThree(spare, 0.5, series.pull, series.bend, at.logSlope);
  space.kernels.combine(scratch, 0, 1, scratch, 1, spare);
  if (!at.structure.filter.inLogs) return;
  coefficients.arch.forEach((arch, l) => {
    space.kernels.combine(spare, 0, arch, series.archByMean, coefficients.leverage[l], series.leverageByMean);
    space.kernels.multiplyAdd(scratch, -0.5, lagged(adjoint, -l - 1), spare, scratch);
  });
}

function addShapeCross({ run: { space, series }, logSlope }: Derivatives): void {
  space.kernels.multiplyThree(series.spare, -0.5, series.square, series.slopeByShape, logSlope);
  space.kernels.combine(series.scratch, 0, 1, series.scratch, 1, series.spare);
}

function throughState(at: Derivatives, adjoint: Series): Matrix {
  const { structure, run } = at;
  const { space, series } = run;
  const columns = at.columns();
  const startSlopes = at.startSlopes();
  structure.filter.findOwnBends(run, adjoint);
  return columns.map((column, j) => {
    space.kernels.multiply(series.scratch, series.own, column);
    const direction = at.jacobian[j - Number(structure.hasMean)];
    let presample = 0;
    if (structure.hasMean && j === 0) addMeanCross(at, adjoint);
    else if (structure.hasShape && j === columns.length - 1) addShapeCross(at);
    else presample = addVarianceCross(at, direction, adjoint);
    const row = space.dots(series.scratch, columns);
    for (let i = 0; i < row.length; i++) row[i] += presample * startSlopes[i];
    return row;
  });
}

/** Adds to a row what a coordinate that moves some of the terms has with each parameter of the variance. */
function addWithVariance(at: Derivatives, row: Vector, terms: number[], weight: number, sums: Vector): void {
  at.jacobian.forEach((direction, j) => {
    row[j + Number(at.structure.hasMean)] +=
      weight *
      dot(
        terms.map((index) => direction[index]),
        sums,
      );
  });
}

function addMeanTerms(at: Derivatives, row: Vector, adjoint: Series): void {
  const { structure, run } = at;
  const { space, series } = run;
  const { withMean, byCoefficient } = at.slopes();
  space.kernels.twoDots(series.precision, series.bend, series.slope);
  const direct = space.result(0) - space.result(1);
  const start = structure.startsFromSample
    ? byCoefficient[structure.terms.length] * structure.filter.startByMean(run).bend
    : 0;
  row[0] += (direct + start + structure.filter.meanBend(run, adjoint)) / 2;
  addWithVariance(at, row, structure.movedByMean, 1, withMean);
  if (structure.hasShape) row[row.length - 1] -= space.kernels.dot(series.slopeByShape, series.pull);
}

/** Minus the Hessian; null where the density has no second derivatives. */
export function hessianOf(at: Derivatives): Matrix | null {
  const { structure, density, sums } = at;
  const shapeBends = structure.hasShape ? sums?.shapeBends?.() : null;
  if (!sums || shapeBends === undefined) return null;
  const adjoint = at.adjoint();
  const half = throughState(at, adjoint);
  const { byCoefficient, withShape } = at.slopes();
  if (structure.hasMean) addMeanTerms(at, half[0], adjoint);
  if (shapeBends) {
    const last = half.length - 1;
    half[last][last] +=
      (shapeBends.value - shapeBends.absoluteMean * at.weighted(structure.movedByShape, withShape)) / 2;
    addWithVariance(at, half[last], structure.movedByShape, -density.absoluteMeanSlope, withShape);
  }
  const first = Number(structure.hasMean);
  structure.form.bends?.(shapedLike(at.run.coefficients, byCoefficient)).forEach((row, i) => {
    row.forEach((entry, j) => (half[first + i][first + j] += entry / 2));
  });
  return half.map((row, i) => row.map((entry, j) => -entry - half[j][i]));
}
