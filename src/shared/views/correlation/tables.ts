import { correlationTitle, type DccParameter } from '../../correlation/spec';
import type { CorrelationRun } from '../../records';
import { specOfResult, type CorrelationResult, type PortfolioVolatility } from '../../results/correlation';
import type { ParameterEstimate } from '../../results/fit';
import { areAmounts, grossValue } from '../../risk/holdings';
import { ERROR_LABELS, estimatorNotes, formatEstimate, parametersTable, roleRemark, statusCell } from '../fit/tables';
import {
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import { formatFixed, formatNearOne, formatNumber } from '../text/format';
import { annualisationNote, annualisedCell } from '../text/units';

/** A larger matrix is given by its extreme pairs. */
export const LARGEST_MATRIX_TABLE = 12;
const EXTREME_PAIRS = 10;

export const assetNames = ({ assets }: CorrelationResult): string[] => assets.map(({ data }) => data.series);

const errorAside = (se: number): string => `(${formatNumber(se, 2)})`;

function correlationCell(value: number, se?: number): Cell {
  return {
    ...numberCell(value, (shown) => formatFixed(shown, 4)),
    shade: value,
    ...(se ? { aside: errorAside(se) } : {}),
  };
}

/** Each pair once, the most correlated first. */
export function rankedPairs(matrix: number[][]): { i: number; j: number; value: number }[] {
  const pairs = matrix.flatMap((row, i) => row.slice(0, i).map((value, j) => ({ i, j, value })));
  return pairs.sort((a, b) => b.value - a.value);
}

export function meanCorrelation(matrix: number[][]): number {
  const { length } = matrix;
  return (matrix.flat().reduce((total, value) => total + value) - length) / (length * (length - 1));
}

function matrixTable(title: string, names: string[], matrix: number[][], errors?: number[][]): TableDescription {
  const notes = errors ? ['Standard errors are in brackets.'] : [];
  if (names.length <= LARGEST_MATRIX_TABLE) {
    const rows = matrix.map((row, i) => [
      textCell(names[i]),
      ...row.map((value, j) => correlationCell(value, errors?.[i][j])),
    ]);
    return { title, columns: [textColumn('Asset'), ...names.map(numberColumn)], rows, notes };
  }
  const pairs = rankedPairs(matrix);
  return {
    title: `${title}: the highest and lowest pairs`,
    columns: [textColumn('Asset'), textColumn('With'), numberColumn('Correlation')],
    rows: pairs
      .toSpliced(EXTREME_PAIRS, pairs.length - 2 * EXTREME_PAIRS)
      .map(({ i, j, value }) => [textCell(names[j]), textCell(names[i]), correlationCell(value, errors?.[i][j])]),
    notes: [
      `The mean of all ${pairs.length} pairs is ${formatFixed(meanCorrelation(matrix), 4)}. The JSON has the whole matrix.`,
      ...notes,
    ],
  };
}

export function correlationTables(result: CorrelationResult): TableDescription[] {
  const { correlation, correlationErrors, dcc } = result;
  const names = assetNames(result);
  if (!dcc || result.correlationModel === 'ccc')
    return [matrixTable('Correlation of the shocks', names, correlation, correlationErrors)];
  // The errors of older runs took the correlation as constant.
  const errors = dcc.logLikelihood === undefined ? undefined : correlationErrors;
  return [
    matrixTable('Long-run correlation of the shocks', names, correlation, errors),
    matrixTable('Correlation at the last observation', names, dcc.latest),
  ];
}

const MEANINGS: Record<DccParameter, string> = {
  a: 'Reaction to a joint shock',
  b: 'Weight of past correlation',
  g: 'Further reaction to a joint fall',
  shape: 'Shape of the joint tails',
};

/** None for CCC with normal shocks. */
export function dccTables(result: CorrelationResult): TableDescription[] {
  const { dcc, composite, correlationModel } = result;
  if (!dcc) return [];
  const { logLikelihood, gain, twoStageErrors } = dcc;
  const value = typeof logLikelihood === 'number' ? ` is ${formatFixed(logLikelihood)}` : '';
  const whose = composite ? "The mean log-likelihood of neighbouring pairs' shocks" : "The shocks' log-likelihood";
  const notes = [
    ...(value ? [`${whose}${value}.`] : []),
    ...(correlationModel === 'ccc'
      ? []
      : [`The dynamics add ${formatFixed(gain)} to ${value ? 'it' : 'the log-likelihood'}.`]),
    ...(composite ? ["Composite estimates depend on the series' order."] : []),
    twoStageErrors
      ? "Standard errors are robust, and allow for those of the assets' own estimates."
      : "Standard errors take the assets' own estimates as known.",
  ];
  const parameters = dcc.parameters as Record<string, ParameterEstimate>;
  const table = parametersTable(`${correlationTitle(specOfResult(result))} estimates`, parameters, notes);
  const names = Object.keys(parameters) as DccParameter[];
  return [
    {
      ...table,
      rows: table.rows.map((row, k) =>
        row.with(0, { ...row[0], symbol: undefined }).with(-1, textCell(MEANINGS[names[k]], 'muted')),
      ),
    },
  ];
}

export function assetEstimatesTable({ assets }: Pick<CorrelationResult, 'assets'>): TableDescription {
  const [first] = assets;
  const stabilised = assets.filter(({ regularisation }) => regularisation?.reason);
  const names = Object.keys(first.parameters).filter((name) => name !== 'omegaUncentred');
  return {
    title: 'Estimates by asset',
    columns: [textColumn('Asset'), ...names.map(numberColumn)],
    rows: assets.map(({ data, parameters }) => [
      textCell(data.series),
      ...names.map((name) => {
        const { estimate, se } = parameters[name];
        const remark = roleRemark(parameters[name]);
        const aside = se === null ? remark && `(${remark})` : errorAside(se);
        return { ...numberCell(estimate, formatEstimate), ...(aside ? { aside } : {}) };
      }),
    ]),
    notes: [
      ...(stabilised.length
        ? [
            `The estimates are regularised for ${stabilised.map(({ data }) => data.series).join(', ')}, and their errors are the posterior's.`,
          ]
        : estimatorNotes(first)),
      `Standard errors, in brackets: ${ERROR_LABELS[(assets.find((asset) => !stabilised.includes(asset)) ?? first).standardErrors]}.`,
    ],
  };
}

export function assetHealthTable({ assets, data }: Pick<CorrelationResult, 'assets' | 'data'>): TableDescription {
  return {
    title: 'Checks by asset',
    columns: [
      ...['Asset', 'Status'].map(textColumn),
      ...['Log-likelihood', 'Persistence', 'Long-run volatility'].map(numberColumn),
      proseColumn('Tests that raise a concern'),
    ],
    rows: assets.map((asset) => {
      const concerns = new Set(
        asset.diagnostics.filter(({ verdict }) => verdict === 'concern').map(({ label }) => label),
      );
      return [
        textCell(asset.data.series),
        statusCell(asset.status),
        numberCell(asset.logLikelihood, formatFixed),
        numberCell(asset.persistence, formatNearOne),
        annualisedCell(asset.longRunVolatility, data),
        concerns.size ? textCell([...concerns].join('; '), 'concern') : textCell('None', 'fine'),
      ];
    }),
    notes: [annualisationNote(data)],
  };
}

/** Weights that are amounts are shown as shares of their gross value. */
export function inShares(portfolio: PortfolioVolatility): PortfolioVolatility {
  const { weights, volatility, undiversified } = portfolio;
  if (!areAmounts(weights)) return portfolio;
  const gross = grossValue(weights);
  const scaled = (values: number[]): number[] => values.map((value) => value / gross);
  return {
    ...portfolio,
    weights: scaled(weights),
    volatility: scaled(volatility),
    undiversified: scaled(undiversified),
  };
}

export function portfolioTable({ data, details }: CorrelationRun, portfolio: PortfolioVolatility): TableDescription {
  const { weights, volatility, latestShares } = inShares(portfolio);
  const row = (name: string, weight: number, sigmas: number[], share: number): Cell[] => [
    textCell(name),
    numberCell(weight, formatNumber),
    annualisedCell(sigmas[sigmas.length - 1], data),
    numberCell(100 * share, (percent) => `${formatFixed(percent, 1)}%`),
  ];
  return {
    title: 'Portfolio at the last observation',
    columns: [textColumn('Asset'), ...['Weight', 'Volatility', 'Share of variance'].map(numberColumn)],
    rows: [
      ...data.series.map(({ name }, i) => row(name, weights[i], details.assets[i].volatility, latestShares[i])),
      row(
        'Portfolio',
        weights.reduce((total, weight) => total + weight),
        volatility,
        1,
      ),
    ],
    notes: [
      annualisationNote(data),
      areAmounts(portfolio.weights)
        ? 'The amounts are shown as shares of their gross value.'
        : 'Weights are used as given, and not scaled to a sum of 1.',
    ],
  };
}
