// The state is h = ln σ², which moves z by −z/2 times as much. Presample shock terms are 0.
import { lagged } from '../../kernels/workspace';
import type { Corner } from '../../likelihood/reading';
import type { Filter } from './filter';

/** About this many corners on each side of the mean are listed. */
const NEAR_CORNERS = 12;

export const logFilter: Filter = {
  inLogs: true,

  prepare() {},

  run({ space, series, coefficients, lags, startVariance, absoluteMean, rounding }) {
    const { kernels } = space;
    const { omega, arch, leverage, garch, start } = coefficients;
    const { residuals, state, inverseVolatility, leverageTerm: z, size, firstTilt, secondTilt } = series;
    const [garch1, garch2, arch2, leverage2] = [garch[0] ?? 0, garch[1] ?? 0, arch[1] ?? 0, leverage[1] ?? 0];
    space.setPresample(state, start ?? Math.log(startVariance));
    // prettier-ignore
    const logVarianceSum = kernels.filterLogs(
      omega, arch[0], leverage[0], garch1, arch2, leverage2, garch2,
      absoluteMean, rounding, residuals, state, inverseVolatility,
    );
    // prettier-ignore
    const squareSum = kernels.describeShocks(
      absoluteMean, rounding, residuals, inverseVolatility, z, series.square, series.archTerm, series.sign, size,
    );
    // ∂h(t+l)/∂h_t = garch_l − (arch_l |z| + leverage_l z)/2
    kernels.combine(firstTilt, 0, -arch[0] / 2, size, -leverage[0] / 2, z);
    if (lags > 1) kernels.combine(secondTilt, 0, -arch2 / 2, size, -leverage2 / 2, z);
    kernels.setFeedback(lags, garch1, firstTilt, garch2, lags > 1 ? secondTilt : series.zeros);
    const logAmplification =
      lags > 1 ? kernels.followError(series.scratch, series.spare) : kernels.sumOfLogs(firstTilt, garch1);
    return { logVarianceSum, squareSum, logAmplification };
  },

  inverseVolatility: ({ series }) => series.inverseVolatility,

  findMeanSlopes({ space: { kernels }, series }) {
    const { inverseVolatility, leverageByMean } = series;
    kernels.combine(leverageByMean, 0, -1, inverseVolatility, 0, inverseVolatility);
    kernels.multiply(series.archByMean, leverageByMean, series.sign);
    kernels.multiply(series.precision, inverseVolatility, inverseVolatility);
    kernels.multiply(series.pull, series.leverageTerm, inverseVolatility);
  },

  startByMean({ meanResidual, startVariance }) {
    const slope = (-2 * meanResidual) / startVariance;
    return { slope, bend: 2 / startVariance - slope * slope };
  },

  findOwnBends({ space: { kernels }, series, lags }, adjoint) {
    const { own } = series;
    kernels.multiplyAdd(own, 1 / 8, series.square, series.bend, series.zeros);
    kernels.multiplyAdd(own, -1 / 4, lagged(adjoint, -1), series.firstTilt, own);
    if (lags > 1) kernels.multiplyAdd(own, -1 / 4, lagged(adjoint, -2), series.secondTilt, own);
  },

  meanBend: () => 0,

  nearCorners({ space, series, coefficients: { arch }, rounding }, adjoint) {
    const count = space.kernels.listNearZero(series.scratch, series.residuals, (2.5 * NEAR_CORNERS) / series.length);
    const corners: Corner[] = [];
    for (let index = 0; index < count; index++) {
      const t = space.at(series.scratch, index);
      const inverse = space.at(series.inverseVolatility, t);
      const bySize = arch[0] * space.at(adjoint, t + 1) + (arch[1] ?? 0) * space.at(adjoint, t + 2);
      corners.push({ residual: space.at(series.residuals, t), weight: bySize * inverse, width: rounding / inverse });
    }
    return corners;
  },
};
