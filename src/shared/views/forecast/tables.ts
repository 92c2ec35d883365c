import type { ForecastRun } from '../../records';
import { isViolation } from '../../results/backtest';
import {
  MOST_LOSS_MULTIPLE,
  SHOCK_BOUND,
  tableHorizons,
  type ForecastResult,
  type RiskFigure,
} from '../../results/forecast';
import { grossValue } from '../../risk/holdings';
import { MOST_SIMULATED_CORRELATIONS } from '../../risk/limits';
import { RISK_METHODS } from '../../risk/requests';
import { LARGEST_MATRIX_TABLE } from '../correlation/tables';
import { NOT_CONVERGED_NOTE } from '../fit/tables';
import {
  figuresTable,
  numberCell,
  numberColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { counted, formatCount, formatFixed, formatNumber } from '../text/format';
import { annualisationNote, annualisedCell, displayed, returnCell, returnName } from '../text/units';
import {
  alignedReturnCells,
  countedPeriods,
  formatConfidence,
  formatMoney,
  formatOrigin,
  moneyCell,
  observationName,
  onePeriod,
  unitRemark,
} from './risk-wording';

const LARGE_LOSS = 0.1;

const statusNotes = ({ status }: ForecastResult): string[] => (status === 'converged' ? [] : [NOT_CONVERGED_NOTE]);
const percent = (share: number): string => `${formatFixed(100 * share, 1)}%`;

/** One period's volatility, for a variance spread over several. */
export const volatilityOf = (variance: number | null, periods = 1): number | null =>
  variance && Math.sqrt(variance / periods);

export const BOUNDED_SENTENCE = `The plain figure is infinite under these shocks. In the bounded one the variance reacts to no shock beyond ${SHOCK_BOUND} standard deviations.`;

/** The plain figure, or else the bounded one with its label. */
function orBounded(
  plain: number | null,
  bounded: number | null | undefined,
  cell: (value: number | null) => Cell,
): Cell {
  return plain === null && typeof bounded === 'number' ? { ...cell(bounded), aside: '(bounded)' } : cell(plain);
}

function simulationNotes({ paths, seed }: ForecastResult, what: string, relativeErrors: number[]): string[] {
  if (relativeErrors.length === 0) return [];
  const worst = percent(Math.max(...relativeErrors));
  return [
    `${what} from ${formatCount(paths)} simulated paths (seed ${seed}), with a standard error of up to ${worst} of the figure.`,
  ];
}

export function nextPeriodTable(result: ForecastResult): TableDescription {
  const { data, mean, variance, risk, levels } = result;
  const confidence = formatConfidence(levels[0]);
  const volatility = Math.sqrt(Number(variance[0]));
  const cell = alignedReturnCells(volatility, data);
  const losses = risk
    .filter(({ horizon, level }) => horizon === 1 && level === levels[0])
    .flatMap(({ method, valueAtRisk, expectedShortfall }): [string, Cell, string][] => [
      [`${confidence} VaR`, cell(valueAtRisk), method],
      [`${confidence} ES`, cell(expectedShortfall), method],
    ]);
  return figuresTable(
    `The next ${onePeriod(data)}`,
    [
      ['Expected return', cell(mean[0]), 'the mean'],
      ['Volatility', cell(volatility), `for one ${onePeriod(data)}`],
      ['Annualised volatility', cell(volatility * Math.sqrt(data.frequency.periodsPerYear))],
      ...losses,
    ],
    [...statusNotes(result), `Value at risk (VaR) and expected shortfall (ES) are losses${unitRemark(data)}.`],
  );
}

export function momentsTable(result: ForecastResult): TableDescription {
  const { data, dates, mean, variance, varianceError, cumulativeMean, cumulativeVariance, horizon } = result;
  const errors = varianceError.flatMap((error, k) => (error === null ? [] : error / Number(variance[k]) / 2));
  return {
    title: 'Expected return and volatility',
    columns: [
      textColumn('Ahead'),
      ...(dates ? [textColumn('Date')] : []),
      ...['Expected return', 'Cumulative return', 'Annualised volatility', 'Average volatility'].map(numberColumn),
    ],
    rows: tableHorizons(horizon).map((periods) => [
      textCell(countedPeriods(periods, data)),
      ...(dates ? [textCell(dates[periods - 1])] : []),
      returnCell(mean[periods - 1], data),
      returnCell(cumulativeMean[periods - 1], data),
      orBounded(variance[periods - 1], result.boundedVariance?.[periods - 1], (each) =>
        annualisedCell(volatilityOf(each), data),
      ),
      orBounded(cumulativeVariance[periods - 1], result.boundedCumulativeVariance?.[periods - 1], (total) =>
        annualisedCell(volatilityOf(total, periods), data),
      ),
    ]),
    notes: [
      ...statusNotes(result),
      'Returns are means, and are not annualised. Volatility is the spread about the mean: the root of the expected variance.',
      'The cumulative return and the average volatility cover all the periods up to that one.',
      annualisationNote(data),
      ...(variance.includes(null)
        ? [result.boundedVariance ? BOUNDED_SENTENCE : 'A dash is an infinite variance.']
        : []),
      ...simulationNotes(result, 'Volatility beyond one period is', errors),
      ...(dates ? ['Dates ahead allow for no holidays.'] : []),
    ],
  };
}

/** A large log loss is well above the share of value that a long position loses, and well below a short's. */
function logLossNotes({ risk, data, holdings: { weights } }: ForecastResult): string[] {
  const largest = Math.max(...risk.map(({ valueAtRisk }) => valueAtRisk ?? 0));
  if (data.unit !== 'fraction' || largest < LARGE_LOSS) return [];
  if (weights.length > 1)
    return [
      'Log losses this large overstate what long positions lose, and understate what short ones do. Positions in money are revalued exactly.',
    ];
  const [weight] = weights;
  const lost = percent(-weight * Math.expm1(-largest / weight));
  return [
    `A log loss of ${percent(largest)} ${weight > 0 ? `is a fall in value of ${lost}` : `on this short position is a loss of ${lost}`}.`,
  ];
}

function riskGrid(
  { data, risk, levels, horizon }: ForecastResult,
  figuresOf: (figure: RiskFigure) => RiskFigure['money'],
  cell: (loss: number | null) => Cell,
): Pick<TableDescription, 'columns' | 'rows'> {
  const isAllBounded = risk.every(
    (figure) => figure.method === 'historical' || figuresOf(figure)?.boundedShortfall !== undefined,
  );
  const cells = (figure: RiskFigure | undefined): Cell[] => {
    const { valueAtRisk = null, expectedShortfall = null, boundedShortfall } = (figure && figuresOf(figure)) ?? {};
    return [
      cell(valueAtRisk),
      isAllBounded ? cell(boundedShortfall ?? expectedShortfall) : orBounded(expectedShortfall, boundedShortfall, cell),
    ];
  };
  return {
    columns: [
      textColumn('Over'),
      ...[
        'Confidence',
        'Parametric VaR',
        `Parametric ES${isAllBounded ? ' (bounded)' : ''}`,
        'Historical VaR',
        'Historical ES',
      ].map(numberColumn),
    ],
    rows: tableHorizons(horizon).flatMap((periods) =>
      levels.map((level) => [
        textCell(countedPeriods(periods, data)),
        numberCell(100 * (1 - level), () => formatConfidence(level)),
        ...RISK_METHODS.flatMap((method) =>
          cells(
            risk.find((figure) => figure.horizon === periods && figure.level === level && figure.method === method),
          ),
        ),
      ]),
    ),
  };
}

/** None without positions. */
export function moneyRiskTables(result: ForecastResult): TableDescription[] {
  const { positions } = result.holdings;
  if (!positions) return [];
  const limit = `A short's loss has no limit, so in an ES none counts beyond the gross value or ${MOST_LOSS_MULTIPLE} times the VaR, whichever is more.`;
  const notes = [
    ...statusNotes(result),
    `Losses on positions with a gross value of ${formatMoney(grossValue(positions))}, in their currency, if they are held untraded.`,
    ...(positions.some((position) => position < 0) ? [limit] : []),
  ];
  return [{ title: 'Risk in money', ...riskGrid(result, ({ money }) => money, moneyCell), notes }];
}

export function riskTable(result: ForecastResult): TableDescription {
  const { data, risk, n, horizon, holdings, recipe } = result;
  const isAveraged = horizon > 1 && holdings.names.length > MOST_SIMULATED_CORRELATIONS && recipe.correlation !== 'ccc';
  const errors = risk.flatMap(({ simulationError, valueAtRisk }) =>
    simulationError && valueAtRisk ? simulationError / Math.abs(valueAtRisk) : [],
  );
  const hasGaps = risk.some(
    ({ expectedShortfall, boundedShortfall }) => (expectedShortfall ?? boundedShortfall) === undefined,
  );
  return {
    title: 'Value at risk and expected shortfall',
    ...riskGrid(result, (figure) => figure, alignedReturnCells(result.valueAtRisk[0], data)),
    notes: [
      ...statusNotes(result),
      `Losses in ${returnName(data).toLowerCase()}s after ${formatOrigin(data, n)}${unitRemark(data)}. The value at risk (VaR) is not exceeded at that confidence; the expected shortfall (ES) is the mean loss when it is.`,
      `Parametric figures use ${result.recipe.model.family === 'auto' ? "the sample's shocks drawn toward typical tails, and are the recommended ones; historical ones use" : 'the fitted distribution, and historical ones'} the sample's own shocks at the forecast volatility (filtered historical simulation).`,
      ...(risk.some((figure) => 'boundedShortfall' in figure) ? [BOUNDED_SENTENCE] : []),
      ...logLossNotes(result),
      ...(isAveraged
        ? [
            `With over ${MOST_SIMULATED_CORRELATIONS} series the correlation follows its expected course on every path, which understates losses over several periods a little.`,
          ]
        : []),
      ...(hasGaps ? ['A dash is a figure that is infinite or has no data: see the warnings.'] : []),
      ...simulationNotes(result, 'VaR without a closed form is', errors),
    ],
  };
}

/** For the next period and the whole horizon. A series alone has none, and nor has a large portfolio. */
export function covarianceTables(result: ForecastResult): TableDescription[] {
  const { covariance, boundedCumulativeCovariance, holdings, data, horizon } = result;
  const cumulativeCovariance = boundedCumulativeCovariance ?? result.cumulativeCovariance;
  const { names } = holdings;
  if (!covariance || !cumulativeCovariance || names.length > LARGEST_MATRIX_TABLE) return [];
  const table = (periods: number, matrix: (number | null)[][]): TableDescription => ({
    title: `${periods > 1 && boundedCumulativeCovariance ? 'Bounded covariance' : 'Covariance'} of returns over ${countedPeriods(periods, data)}`,
    columns: [textColumn('Asset'), ...names.map(numberColumn)],
    rows: matrix.map((row, i) => [
      textCell(names[i]),
      ...row.map((entry, j) => {
        const cell = numberCell(entry && displayed(displayed(entry, data), data), formatNumber);
        const scale = Math.sqrt(Number(matrix[i][i]) * Number(matrix[j][j]));
        return entry === null || i === j ? cell : { ...cell, aside: `(${formatFixed(entry / scale)})` };
      }),
    ]),
    notes: [
      `In ${data.unit === 'fraction' ? 'percent' : 'the units of the returns'}, squared. Correlations are in brackets.`,
    ],
  });
  return [table(1, covariance[0]), ...(horizon > 1 ? [table(horizon, cumulativeCovariance)] : [])];
}

/** None unless a stored run was applied to returns that follow its own. */
export function aftermathTables({ result, data }: ForecastRun): TableDescription[] {
  const { basis, levels, n } = result;
  if (!basis?.aftermath) return [];
  const { forecasts, violations, latest } = basis.aftermath;
  const table = {
    title: `Since run ${basis.id}`,
    columns: [
      textColumn(result.data.to ? 'Date' : 'Observation'),
      ...['Return', `${formatConfidence(levels[0])} VaR`].map(numberColumn),
      textColumn('Outcome'),
    ],
    rows: latest.times.map((time, index) => [
      textCell(observationName(data, n, time)),
      returnCell(latest.returns[index], data),
      returnCell(latest.valueAtRisk[index], data),
      isViolation(latest, index) ? textCell('violation', 'concern') : textCell('within', 'muted'),
    ]),
    notes: [
      `At that run's estimates, the one-period parametric VaR had ${counted(violations, 'violation')} in ` +
        `${counted(forecasts, 'new return')}, with ${formatNumber(forecasts * levels[0], 2)} expected.`,
      ...(latest.times.length < forecasts ? ['The latest returns and the latest violations are listed.'] : []),
    ],
  };
  return [table];
}
