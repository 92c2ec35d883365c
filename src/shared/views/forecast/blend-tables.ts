// The recommended forecaster, laid open.
import type { BlendFit } from '../../results/blend';
import type { DataDescription } from '../../results/common';
import type { ParameterEstimate } from '../../results/fit';
import type { ForecastResult } from '../../results/forecast';
import { formatEstimate, roleRemark } from '../fit/tables';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatFixed, formatNumber, MISSING } from '../text/format';
import { annualisedCell } from '../text/units';
import { onePeriod } from './risk-wording';

/** A larger portfolio's estimates are left to the JSON. */
const MOST_ASSETS_LISTED = 6;

const HEADINGS: Record<string, string> = { egarch: 'EGARCH', gjr: 'GJR', slow: 'Slow EWMA', quick: 'Quick EWMA' };

const RANGE_SENTENCES: Record<BlendFit['ranges'], string> = {
  used: "It uses each period's high and low.",
  absent: 'It uses closing prices alone, as the data have no highs and lows.',
  unsound:
    'It uses closing prices alone, as too many of the highs and lows are missing, flat or at odds with the closes.',
};

export function rangeSentence(blends: BlendFit[]): string {
  if (new Set(blends.map(({ ranges }) => ranges)).size === 1) return RANGE_SENTENCES[blends[0].ranges];
  const using = blends.filter(({ ranges }) => ranges === 'used').length;
  return `It uses the highs and lows of the ${using} of ${blends.length} series that have sound ones.`;
}

export const BLEND_EQUATIONS = [
  'r_{t} = mean + e_{t}, and σ^{2}_{t} = Σ weight σ^{2}_{t} over the members',
  'EGARCH: ln σ^{2}_{t} = omega + arch1 (|z_{t−1}| − E|z|) + leverage1 z_{t−1} + garch1 ln σ^{2}_{t−1}',
  'GJR, EWMA: σ^{2}_{t} = omega + (arch1 + leverage1 [e_{t−1} < 0]) e^{2}_{t−1} + range x_{t−1} + garch1 σ^{2}_{t−1}',
  "where x is the variance that a period's open, high, low and close show, if those are used",
];

function membersTable(
  { members }: BlendFit,
  variances: number[],
  data: DataDescription,
  suffix: string,
): TableDescription {
  return {
    title: `Members of the blend${suffix}`,
    columns: [textColumn('Member'), ...['Weight', 'Annualised volatility'].map(numberColumn)],
    rows: members.map(({ title, weight }, m) => [
      textCell(title),
      numberCell(100 * weight, (percent) => `${formatFixed(percent, 0)}%`),
      annualisedCell(Math.sqrt(variances[m]), data),
    ]),
    notes: [`Each is for the next ${onePeriod(data)}. The blend is the weighted mean of their variances.`],
  };
}

function estimatesTable({ members }: BlendFit, suffix: string): TableDescription {
  const cell = (parameter: ParameterEstimate | undefined): Cell => {
    if (!parameter || (parameter.role === 'fixed' && parameter.estimate === 0)) return textCell('');
    const aside = parameter.se === null ? roleRemark(parameter) : formatNumber(parameter.se, 3);
    return { ...numberCell(parameter.estimate, formatEstimate), aside: `(${aside || MISSING})` };
  };
  return {
    title: `Estimates of the members${suffix}`,
    columns: [textColumn('Parameter'), ...members.map(({ name }) => numberColumn(HEADINGS[name] ?? name))],
    rows: ['omega', 'arch1', 'leverage1', 'varianceX1', 'garch1', 'shape']
      .map((name) => [
        textCell(name === 'varianceX1' ? 'range' : name),
        ...members.map(({ parameters }) => cell(parameters[name])),
      ])
      .filter((row) => row.slice(1).some(({ text }) => text)),
    notes: [
      `Standard errors, in brackets, are the posterior's. All share a mean of ${formatNumber(members[0].parameters.mean.estimate)}: the sample's, shrunk toward 0.`,
    ],
  };
}

export function blendTables({ data, memberVariances = [] }: ForecastResult, blends: BlendFit[]): TableDescription[] {
  const tables = blends.slice(0, MOST_ASSETS_LISTED).flatMap((blend, i) => {
    const suffix = blends.length > 1 ? `: ${blend.data.series}` : '';
    return [membersTable(blend, memberVariances[i], data, suffix), estimatesTable(blend, suffix)];
  });
  if (blends.length > MOST_ASSETS_LISTED)
    tables[0].notes.push(
      `The first ${MOST_ASSETS_LISTED} of ${blends.length} series are listed; the JSON has them all.`,
    );
  return tables;
}
