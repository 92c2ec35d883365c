// One series of a batch: its fit, its outlook, and how an earlier fit's value at risk has fared since.
import { Refusal, unlessRefused } from '@shared/errors';
import { guardingOf } from '@shared/models/estimators';
import type { RowFindings } from '@shared/results/batch';
import { estimatedValues } from '@shared/results/fit';
import type { Recipe } from '@shared/risk/requests';
import { rowsOf } from '../backtest/windows';
import { fitBlend } from '../blend/fit';
import { fitByMethod } from '../fit';
import { NextPeriod } from '../forecast/next-period';
import { Portfolio } from '../forecast/portfolio';
import type { Tail } from '../forecast/tails';
import type { Sample } from '../sample';
import { alone, lookAhead, type FittedSample, type Horizons } from './outlook';

/** How many of the last periods a sparkline shows. */
const RECENT_PERIODS = 63;

type Fitted = Pick<RowFindings, 'status' | 'logLikelihood' | 'warnings'> & Pick<FittedSample, 'parameters'>;

function fitted(sample: Sample, { model, ...method }: Recipe): Fitted {
  if (model.family === 'auto') {
    const { status, warnings, members, rangeScale } = fitBlend(sample);
    return { status, warnings, logLikelihood: null, parameters: { members, rangeScale } };
  }
  // A row shows no standard errors, so Whittle's bootstrap is spared.
  const { estimation } = fitByMethod(sample, model, { ...method, whittle: { ...method.whittle, bootstrap: 0 } });
  const { status, logLikelihood } = estimation;
  const warnings = estimation.warnings.filter(({ code }) => code !== 'no-standard-errors' || !estimation.whittle);
  return { status, warnings, logLikelihood, parameters: estimatedValues(estimation) };
}

/** A series alone always has exact figures for one period. */
function gaugeOf(next: NextPeriod, level: number): () => Tail {
  const gauge = next.exactRisk('parametric', [level]) as () => Tail[];
  return () => gauge()[0];
}

export function watchSeries(sample: Sample, recipe: Recipe, level: number, horizons: Horizons): RowFindings {
  const { parameters, ...fit } = fitted(sample, recipe);
  if (fit.status !== 'converged') return { ...fit, volatility: null, valueAtRisk: null, expectedShortfall: null };
  const { outlook, next } = lookAhead(
    { model: recipe.model, parameters, sample, guarding: guardingOf(recipe) },
    horizons,
  );
  if (!Number.isFinite(outlook.next))
    throw new Refusal("The model's variance overflows. Use another model, such as GJR.");
  const { valueAtRisk, expectedShortfall } = gaugeOf(next, level)();
  return {
    ...fit,
    warnings: [...fit.warnings, ...outlook.warnings],
    volatility: outlook.next,
    valueAtRisk,
    expectedShortfall,
    outlook,
    recentVolatility: [...next.portfolio.volatility.subarray(1 - RECENT_PERIODS), outlook.next],
    parameters,
  };
}

/** Each of the last `count` returns' value at risk, from the period before it. Null if the filter breaks down. */
export function risksSince(earlier: FittedSample, count: number, level: number): number[] | null {
  const { sample } = earlier;
  const first = sample.returns.length - count;
  const portfolio = unlessRefused(() => new Portfolio(alone({ ...earlier, sample: rowsOf(sample, 0, first) })));
  if (!portfolio) return null;
  const next = new NextPeriod(portfolio);
  const gauge = gaugeOf(next, level);
  const risks = Array.from({ length: count }, (_, step) => {
    next.look([portfolio.assets[0].pushAt(sample, first + step)]);
    const { valueAtRisk } = gauge();
    next.observe([sample], first + step);
    return valueAtRisk;
  });
  return risks.every(Number.isFinite) ? risks : null;
}
