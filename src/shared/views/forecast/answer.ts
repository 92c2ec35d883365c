import type { WarningCode } from '../../results/common';
import { RELIABLE_TAIL, type ForecastResult, type RiskFigure } from '../../results/forecast';
import { formatVolatility } from '../fit/answer';
import type { Headline, Outline, Verdict } from '../outlines/outline';
import { formatLevel, MISSING } from '../text/format';
import { figureAt } from './money-tables';
import { countedPeriods, formatConfidence, formatLoss, formatMoney, onePeriod } from './risk-wording';
import { volatilityOf } from './tables';

/** The warnings that undermine a forecast, the gravest first. */
const DOUBTS: [WarningCode, string, Verdict['tone']?][] = [
  ['filter-breakdown', "the model's volatility has strayed from that of the returns", 'danger'],
  ['poor-filter', "the estimates don't describe these returns", 'danger'],
  ['looks-like-prices', 'the returns look like prices', 'danger'],
  ['large-weights', 'the weights are not shares of a portfolio'],
  ['asynchronous', 'the markets seem to close at different hours'],
  ['implausible-risk', 'some of its losses are implausible'],
  ['look-ahead', 'it uses what could not have been known'],
  ['different-data', 'the data may not be those that the model was fitted to'],
  ['non-invertible', "the model's filter is unstable"],
  ['unstable', "the model's filter is unstable"],
  ['short-sample', 'the sample is short'],
  ['outlier', 'an outlier sways the estimates'],
  ['non-stationary', "the model doesn't revert to a long-run level"],
  ['data-quality', 'the data need a look'],
  ['assumed-unit', 'the unit of the returns was guessed'],
];

/** The two methods agree while the larger value at risk is within this many times the smaller. */
const AGREEMENT = 1.15;

/** In money, where there are positions. */
function lossText(figure: RiskFigure, name: 'valueAtRisk' | 'expectedShortfall', result: ForecastResult): string {
  const own = figure.money ?? figure;
  const loss = own[name] ?? own.boundedShortfall;
  if (loss === undefined) return MISSING;
  return figure.money ? formatMoney(loss) : formatLoss(loss, result.data);
}

function headlinesOf(result: ForecastResult): Headline[] {
  const { data, horizon, levels, variance, cumulativeVariance, boundedCumulativeVariance, recentVolatility } = result;
  const volatility = (sigma: number | null): string => formatVolatility(sigma, data);
  const loss = (name: 'valueAtRisk' | 'expectedShortfall', periods: number, note: string): Headline => ({
    label: `${formatConfidence(levels[0])} ${name === 'valueAtRisk' ? 'VaR' : 'ES'}, ${countedPeriods(periods, data)}`,
    value: lossText(figureAt(result, periods), name, result),
    note,
  });
  const first = figureAt(result, 1);
  const total = cumulativeVariance[horizon - 1];
  const ahead: Headline = {
    label: `Volatility, ${countedPeriods(horizon, data)}`,
    value: volatility(volatilityOf(total ?? boundedCumulativeVariance?.[horizon - 1] ?? null, horizon)),
    note: `annualised average${total === null ? ', bounded' : ''}`,
  };
  const exceeded = `exceeded ${formatLevel(levels[0])} of the time`;
  return [
    {
      label: `Volatility, next ${onePeriod(data)}`,
      value: volatility(volatilityOf(variance[0])),
      note: `annualised; last ${volatility(recentVolatility[recentVolatility.length - 1])}`,
    },
    ...(horizon > 1 ? [ahead] : []),
    loss('valueAtRisk', 1, exceeded),
    loss(
      'expectedShortfall',
      1,
      `mean loss beyond it${(first.money ?? first).expectedShortfall === null ? ', bounded' : ''}`,
    ),
    ...(horizon > 1 ? [loss('valueAtRisk', horizon, exceeded)] : []),
  ];
}

function verdictOf(result: ForecastResult): Verdict {
  const { status, warnings, levels, data, recipe } = result;
  if (status !== 'converged')
    return { sentence: 'The estimation did not converge. Do not use these numbers.', tone: 'danger' };
  const doubt = DOUBTS.find(([code]) => warnings.some((warning) => warning.code === code));
  if (doubt) {
    const [, reason, tone = 'concern'] = doubt;
    const lead = tone === 'danger' ? 'Do not rely on this forecast' : 'Treat this forecast with care';
    return { sentence: `${lead}: ${reason}. See the warnings.`, tone };
  }
  const [own, past] = [figureAt(result, 1), figureAt(result, 1, 'historical')];
  const chance = `The chance of losing more than ${lossText(own, 'valueAtRisk', result)} in the next ${onePeriod(data)} is ${formatLevel(levels[0])}`;
  if (past.valueAtRisk === null || result.n * levels[0] < RELIABLE_TAIL)
    return { sentence: `${chance}, by the model. The sample has too few such losses to check that.`, tone: 'concern' };
  const ratio = past.valueAtRisk / Number(own.valueAtRisk);
  const check = `the sample's own shocks give ${lossText(past, 'valueAtRisk', result)}`;
  if (ratio < AGREEMENT && ratio > 1 / AGREEMENT) {
    // The blend's tails are mostly the sample's own, so their agreement shows little.
    const support =
      recipe.model.family === 'auto'
        ? 'Nothing casts doubt on it; a backtest shows how it has fared'
        : `That agrees with history: ${check}`;
    return { sentence: `${chance}. ${support}.`, tone: 'fine' };
  }
  const isNormal = recipe.model.family !== 'auto' && recipe.model.distribution === 'normal';
  const finding = ratio > 1 ? `understates the risk${isNormal ? ': try skewed t shocks' : ''}` : 'overstates the risk';
  return { sentence: `${chance} by the model, but ${check}. So it probably ${finding}.`, tone: 'concern' };
}

export function forecastAnswer(result: ForecastResult): Pick<Outline, 'headlines' | 'verdict'> {
  return { headlines: result.status === 'converged' ? headlinesOf(result) : [], verdict: verdictOf(result) };
}
