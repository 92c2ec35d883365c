// What positions in money add to a forecast.
import type { ForecastResult, RiskFigure } from '../../results/forecast';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatDate, formatFixed } from '../text/format';
import { countedPeriods, formatConfidence, formatMoney, moneyCell, onePeriod } from './risk-wording';

const MOST_HOLDINGS_LISTED = 30;

const shareCell = (share: number): Cell => numberCell(100 * share, (percent) => `${formatFixed(percent, 1)}%`);
const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** At the first level. */
export function figureAt(
  { risk, levels }: ForecastResult,
  horizon: number,
  method: RiskFigure['method'] = 'parametric',
): RiskFigure {
  return risk.find(
    (each) => each.horizon === horizon && each.level === levels[0] && each.method === method,
  ) as RiskFigure;
}

/** For the next period and the whole horizon. One holding has none. */
export function contributionTables(result: ForecastResult): TableDescription[] {
  const { names, positions = [] } = result.holdings;
  const confidence = formatConfidence(result.levels[0]);
  return [...new Set([1, result.horizon])].flatMap((horizon) => {
    const { money } = figureAt(result, horizon);
    if (!money?.contributions || positions.length < 2) return [];
    const { valueAtRisk, expectedShortfall } = money.contributions;
    const row = (name: string, held: number[]): Cell[] => [
      textCell(name),
      moneyCell(total(held.map((i) => positions[i]))),
      ...[valueAtRisk, expectedShortfall].flatMap((parts) => {
        const part = total(held.map((i) => parts[i]));
        return [moneyCell(part), shareCell(part / total(parts))];
      }),
    ];
    const largest = [...names.keys()].sort((i, j) => Math.abs(expectedShortfall[j]) - Math.abs(expectedShortfall[i]));
    const others = largest.splice(MOST_HOLDINGS_LISTED);
    const shortfall = money.boundedShortfall === undefined ? 'ES' : 'bounded ES';
    return {
      title: `Each holding's share of the ${confidence} risk over ${countedPeriods(horizon, result.data)}`,
      columns: [
        textColumn('Asset'),
        ...['Position', 'Part of VaR', 'Share of VaR', `Part of ${shortfall}`, `Share of ${shortfall}`].map(
          numberColumn,
        ),
      ],
      rows: [
        ...largest.map((i) => row(names[i], [i])),
        ...(others.length > 0 ? [row(`${others.length} more`, others)] : []),
        row('Portfolio', [...names.keys()]),
      ],
      notes: [
        "A holding's part is its mean loss when the portfolio loses about its parametric VaR, or for the ES more than that. A hedge's is negative.",
      ],
    };
  });
}

/** It has no rows without positions. */
export function replayTable(result: ForecastResult): TableDescription {
  const { replay = [], holdings, data, levels } = result;
  const valueAtRisk = figureAt(result, 1).money?.valueAtRisk ?? NaN;
  const several = holdings.names.length > 1;
  return {
    title: `The worst past ${onePeriod(data)}s, on today's positions`,
    columns: [
      textColumn(data.to ? 'Date' : 'Observation'),
      ...['Loss', `Times today's ${formatConfidence(levels[0])} VaR`].map(numberColumn),
      ...(several ? [numberColumn('Largest part'), textColumn('From')] : []),
    ],
    rows: replay.map(({ time, date, loss, losses }) => {
      const worst = losses.indexOf(Math.max(...losses));
      return [
        textCell(date ? formatDate(date) : formatCount(time + 1)),
        numberCell(loss, formatMoney),
        numberCell(valueAtRisk > 0 ? loss / valueAtRisk : null, (times) => formatFixed(times, 1)),
        ...(several ? [moneyCell(losses[worst]), textCell(holdings.names[worst])] : []),
      ];
    }),
    notes: ["Each is that period's returns as they were, not scaled to today's volatility."],
  };
}
