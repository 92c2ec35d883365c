// The state is σ². Each term's presample value is its mean, and so are those of its derivatives by the mean.
import { lagged, type Series } from '../../kernels/workspace';
import type { Filter, Run } from './filter';

function setPresampleToMean({ space, series }: Run, term: Series): void {
  space.setPresample(term, space.kernels.dot(series.ones, term) / series.length);
}

/** Σ_t λ_t Σ_l weights_l term(t−l) */
function lagTotal({ space }: Run, adjoint: Series, weights: number[], term: Series): number {
  return weights.reduce((total, weight, l) => total + weight * space.kernels.dot(adjoint, lagged(term, l + 1)), 0);
}

export const squaredFilter: Filter = {
  inLogs: false,

  prepare(run) {
    const { space, series, coefficients, startVariance } = run;
    space.kernels.multiply(series.archTerm, series.residuals, series.residuals);
    space.setPresample(series.archTerm, startVariance);
    space.setPresample(series.state, startVariance);
    if (coefficients.leverage.length === 0) return;
    space.kernels.markFalls(series.residuals, series.sign);
    space.kernels.multiply(series.leverageTerm, series.sign, series.archTerm);
    setPresampleToMean(run, series.sign);
    setPresampleToMean(run, series.leverageTerm);
  },

  run({ space: { kernels }, series, coefficients: { omega, arch, leverage, garch } }) {
    const { state, archTerm, leverageTerm, zeros } = series;
    const [latest, older] = [lagged(archTerm, 1), lagged(archTerm, 2)];
    if (leverage.length === 0) kernels.combine(state, omega, arch[0] ?? 0, latest, arch[1] ?? 0, older);
    else kernels.combine(state, omega, arch[0], latest, leverage[0], lagged(leverageTerm, 1));
    if (leverage.length > 1) {
      kernels.combine(series.scratch, 0, arch[1], older, leverage[1], lagged(leverageTerm, 2));
      kernels.combine(state, 0, 1, state, 1, series.scratch);
    }
    if (garch.length > 0) {
      kernels.setFeedback(garch.length, garch[0], zeros, garch[1] ?? 0, zeros);
      kernels.propagate(1, state, 0, state, 0, 0, 0, 0);
    }
    const squareSum = kernels.standardiseSquares(state, archTerm, series.precision, series.square);
    return { logVarianceSum: kernels.sumOfLogs(state, 0), squareSum, logAmplification: undefined };
  },

  inverseVolatility({ space, series }) {
    space.kernels.findRoots(series.scratch, series.precision);
    return series.scratch;
  },

  findMeanSlopes(run) {
    const { space, series, coefficients, meanResidual } = run;
    const { residuals, archByMean, leverageByMean } = series;
    space.kernels.multiply(series.pull, residuals, series.precision);
    space.kernels.combine(archByMean, 0, -2, residuals, 0, residuals);
    space.setPresample(archByMean, -2 * meanResidual);
    if (coefficients.leverage.length === 0) return;
    space.kernels.multiply(leverageByMean, series.sign, archByMean);
    setPresampleToMean(run, leverageByMean);
  },

  startByMean: ({ meanResidual }) => ({ slope: -2 * meanResidual, bend: 2 }),

  findOwnBends({ space, series: { own, square, bend, precision, byState } }) {
    space.kernels.findVarianceBends(own, square, bend, precision, byState);
  },

  meanBend(run, adjoint) {
    const { space, series, coefficients } = run;
    const archSum = (coefficients.arch[0] ?? 0) + (coefficients.arch[1] ?? 0);
    return (
      2 *
      (archSum * space.kernels.dot(adjoint, series.ones) + lagTotal(run, adjoint, coefficients.leverage, series.sign))
    );
  },

  nearCorners: () => [],
};
