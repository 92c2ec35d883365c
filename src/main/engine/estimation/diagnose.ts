import type { Curve } from '@shared/results/common';
import type { Estimation, FitDetails } from '@shared/results/fit';
import { correlogram } from '../diagnostics/autocorrelation';
import { undefinedTestWarnings } from '../diagnostics/data-warnings';
import { residualTests } from '../diagnostics/residual-tests';
import { histogram, quantilePlot } from '../diagnostics/shape';
import { vectorOf, type Matrix, type Vector } from '../numerics/matrices';
import { addLagged, evenlySpaced, mean, meanSquare, squares } from '../numerics/vectors';
import { EXACT, type Evaluation, type Likelihood } from './likelihood';
import type { Problem } from './problem';

/** The news impact curve spans this many standard deviations on each side. */
const NEWS_RANGE = 5;

export interface Fit {
  estimation: Estimation;
  details: FitDetails;
}

/** Adds the tests of the residuals, and the series for charts. `directions` are those in which estimates were free. */
export function diagnose(
  estimation: Omit<Estimation, 'diagnostics'>,
  problem: Problem,
  coordinates: Vector,
  directions: Matrix,
): Fit {
  const { surface, model } = problem;
  const { likelihood } = surface;
  const forInference = surface.evaluate(coordinates, problem.inferenceCorners(coordinates));
  const scores = along(directions, likelihood.scores(forInference));
  const varianceDirections = directions.map((direction) => model.part('variance', direction));
  const logVarianceSlopes = along(
    varianceDirections,
    likelihood.logVarianceSlopes(forInference).slice(...model.ranges.variance),
  );
  const at = surface.evaluate(coordinates, EXACT);
  const { residuals, standardised } = likelihood;
  const sorted = standardised.toSorted();
  const details = detailsOf(likelihood, at, sorted);
  const diagnostics = residualTests(model.spec, {
    residuals,
    standardised,
    sorted,
    correlograms: details.correlograms,
    shocks: at.shocks,
    scores,
    logVarianceSlopes,
  });
  return {
    estimation: {
      ...estimation,
      diagnostics,
      warnings: [...estimation.warnings, ...undefinedTestWarnings(diagnostics)],
    },
    details,
  };
}

/** Derivatives by the coordinates, turned into derivatives along directions. */
function along(directions: Matrix, columns: Float64Array[]): Float64Array[] {
  return directions.map((direction) => {
    const result = new Float64Array(columns[0].length);
    direction.forEach((weight, j) => weight && addLagged(result, weight, columns[j]));
    return result;
  });
}

function detailsOf(likelihood: Likelihood, at: Evaluation, sorted: Float64Array): FitDetails {
  const { standardised: z, model } = likelihood;
  const { inverseVolatility } = at.path;
  return {
    volatility: vectorOf(z.length, (t) => model.sample.scale / inverseVolatility[t]),
    standardisedResiduals: vectorOf(z.length, (t) => z[t]),
    correlograms: { residuals: correlogram(z), squares: correlogram(squares(z)) },
    quantiles: quantilePlot(sorted, at.shocks),
    histogram: histogram(sorted, at.shocks),
    newsImpact: newsImpactOf(likelihood, at),
  };
}

function newsImpactOf({ model, residuals, exogenous }: Likelihood, { coordinates, shocks }: Evaluation): Curve {
  const variance = meanSquare(residuals);
  const next = model.variance.newsImpact(model.part('variance', coordinates), shocks, mean(exogenous), variance);
  const { scale } = model.sample;
  const shocksShown = evenlySpaced(-NEWS_RANGE, NEWS_RANGE, 101).map((z) => z * Math.sqrt(variance));
  return { x: shocksShown.map((e) => scale * e), y: shocksShown.map((e) => scale * Math.sqrt(next(e))) };
}
