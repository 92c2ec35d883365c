import type { Curve } from '@shared/results/common';
import type { Estimation, FitDetails } from '@shared/results/fit';
import { numberList } from '@shared/values/number-list';
import { correlogram } from '../diagnostics/autocorrelation';
import { undefinedTestWarnings } from '../diagnostics/data-warnings';
import { residualTests } from '../diagnostics/residual-tests';
import { histogram, quantilePlot } from '../diagnostics/shape';
import { newsImpact } from '../equations/paths';
import type { Forecaster } from '../forecast/forecaster';
import type { Evaluation } from '../likelihood/likelihood';
import type { Problem } from '../likelihood/problem';
import type { Model } from '../model';
import { vectorOf, type Matrix, type Vector } from '../numerics/matrices';
import { addLagged, evenlySpaced, squares } from '../numerics/vectors';

/** The news impact curve spans this many standard deviations on each side. */
const NEWS_RANGE = 5;

export interface Fit {
  estimation: Estimation;
  details: FitDetails;
}

/**
 * Adds the tests of the residuals, and the series for charts. `directions` are those in which estimates were free.
 * `guarded` is the filter to use in place of the likelihood's.
 */
export function diagnose(
  estimation: Omit<Estimation, 'diagnostics'>,
  problem: Problem,
  coordinates: Vector,
  directions: Matrix,
  guarded?: Pick<Forecaster, 'standardised' | 'inverseVolatility'>,
): Fit {
  const { model } = problem;
  const forInference = problem.forInference(coordinates);
  const scores = along(directions, forInference.columns('scores'));
  const varianceDirections = directions.map((direction) => model.part('variance', direction));
  const logVarianceSlopes = along(
    varianceDirections.filter((direction) => direction.some(Boolean)),
    forInference.columns('logVarianceSlopes').slice(...model.ranges.variance),
  );
  const at = problem.exactly(coordinates);
  const shocks = model.shocksAt(coordinates);
  const standardised = guarded?.standardised ?? at.standardised();
  const sorted = standardised.toSorted();
  const inverseVolatility =
    guarded?.inverseVolatility.map((inverse) => inverse * model.sample.scale) ?? at.inverseVolatility();
  const details: FitDetails = {
    volatility: vectorOf(sorted.length, (t) => model.sample.scale / inverseVolatility[t]),
    standardisedResiduals: numberList(standardised),
    correlograms: { residuals: correlogram(standardised), squares: correlogram(squares(standardised)) },
    quantiles: quantilePlot(sorted, shocks),
    histogram: histogram(sorted, shocks),
    newsImpact: newsImpactOf(model, at),
  };
  const diagnostics = residualTests(model.spec, {
    residuals: at.residuals(),
    standardised,
    sorted,
    correlograms: details.correlograms,
    shocks,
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
    const moved = direction.filter(Boolean);
    if (moved.length === 1 && moved[0] === 1) return columns[direction.indexOf(1)];
    const result = new Float64Array(columns[0].length);
    direction.forEach((weight, j) => weight && addLagged(result, weight, columns[j]));
    return result;
  });
}

function newsImpactOf(model: Model, at: Evaluation): Curve {
  const variance = at.meanSquares.residuals;
  const shocks = evenlySpaced(-NEWS_RANGE, NEWS_RANGE, 101);
  const { scale } = model.sample;
  const next = newsImpact(model, at.coordinates, variance, new Float64Array(shocks));
  return { x: shocks.map((z) => scale * z * Math.sqrt(variance)), y: shocks.map((_, i) => scale * next[i]) };
}
