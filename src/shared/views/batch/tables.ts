import { breachesOf, type BatchResult, type BatchRow, type Breach } from '../../results/batch';
import { spansAhead } from '../../results/outlook';
import { formatVolatility } from '../fit/answer';
import { formatConfidence } from '../forecast/risk-wording';
import { sparkText } from '../tables/sparkline';
import {
  numberCell,
  numberColumn,
  proseColumn,
  textCell,
  textColumn,
  type Cell,
  type TableDescription,
} from '../tables/table';
import {
  counted,
  formatChange,
  formatCount,
  formatDate,
  formatFixed,
  formatNumber,
  MISSING,
  wholePercentile,
} from '../text/format';
import { annualised, displayed, periodsName, type Units } from '../text/units';
import { flagsOf, latestDate, type Flag } from './flags';

const NO_FIGURE = numberCell(null, String);

/** What every row that has data agrees on, if they do. */
function shared(rows: BatchRow[], of: (units: Units) => string): string | undefined {
  const found = new Set(rows.flatMap(({ data }) => (data ? of(data) : [])));
  return found.size === 1 ? [...found][0] : undefined;
}

/** Such as "day". */
export const batchPeriod = (rows: BatchRow[]): string =>
  (shared(rows, ({ frequency }) => periodsName(frequency)) ?? 'periods').slice(0, -1);

/** Since the earlier batch in an update, and otherwise from the last period to the next. */
export function changeOf({ volatility, outlook, update }: BatchRow): number | null {
  const before = update ? update.change === 'refitted' && update.volatility : outlook?.latest;
  return volatility !== null && before ? volatility / before - 1 : null;
}

function volatilityCell(volatility: number | null | undefined, units: Units | null): Cell {
  if (!units || typeof volatility !== 'number') return NO_FIGURE;
  return { text: formatVolatility(volatility, units), value: annualised(volatility, units) };
}

function lossCell(loss: number | null, units: Units | null): Cell {
  if (!units || loss === null) return NO_FIGURE;
  const format = (shown: number): string =>
    units.unit === 'fraction'
      ? `${Math.abs(shown) < 0.1 ? formatNumber(shown, 2) : formatFixed(shown)}%`
      : formatNumber(shown, 3);
  return numberCell(displayed(loss, units), format);
}

const changeCell = (share: number | null): Cell =>
  numberCell(share === null ? null : 100 * share, (percent) => formatChange(percent / 100));

function flagCell([first, ...others]: Flag[]): Cell {
  if (!first) return textCell('');
  const more = new Set(others.map(({ label }) => label).filter((label) => label !== first.label)).size;
  return { ...textCell(first.label, first.tone), ...(more > 0 && { aside: `(+${more})` }) };
}

/** A row for each of the batch's, in their order. */
export function watchlistTable({ rows, level, basis }: BatchResult): TableDescription {
  const latest = latestDate(rows);
  const period = batchPeriod(rows);
  const span = shared(rows, ({ frequency }) => spansAhead(frequency)[1].name);
  const confidence = formatConfidence(level);
  const asGiven = rows.some(({ data }) => data?.unit === 'as-given');
  const isAssumed = rows.some(({ data }) => data?.frequency.assumed);
  return {
    title: 'Watchlist',
    columns: [
      textColumn('Series'),
      textColumn('Last date'),
      ...['Volatility', 'Change', 'Percentile'].map(numberColumn),
      textColumn('Trend'),
      ...[span ? `Next ${span}` : 'Further on', `${confidence} VaR`, `${confidence} ES`].map(numberColumn),
      textColumn('Flag'),
    ],
    rows: rows.map((row) => {
      const { name, data, volatility, outlook, recentVolatility: spark, valueAtRisk, expectedShortfall } = row;
      return [
        textCell(name),
        data?.to ? textCell(formatDate(data.to)) : textCell(MISSING, 'muted'),
        volatilityCell(volatility, data),
        changeCell(changeOf(row)),
        numberCell(outlook && 100 * outlook.percentile, (percent) => String(wholePercentile(percent / 100))),
        spark ? { text: sparkText(spark), spark } : textCell(''),
        volatilityCell(outlook?.ahead[1].volatility, data),
        lossCell(valueAtRisk, data),
        lossCell(expectedShortfall, data),
        flagCell(flagsOf(row, latest)),
      ];
    }),
    notes: [
      `Volatility is the next ${period}'s, annualised${isAssumed ? ' (at 252 periods a year where there are no dates)' : ''}.`,
      `Its change is from ${basis === null ? `the last ${period}'s` : 'the earlier list'}, and its percentile is within the series' own history.`,
      `VaR and ES are losses over one ${period}, in log returns.`,
      ...(span
        ? []
        : [
            '"Further on" is the average over a month for daily data, a quarter for weekly, a year for monthly, and otherwise 22 periods.',
          ]),
      ...(asGiven ? ["A figure without % is in its returns' own units."] : []),
    ],
  };
}

/** The furthest beyond its VaR first. */
export function worstBreaches(rows: BatchRow[]): (Breach & { row: BatchRow })[] {
  const all = rows.flatMap((row) => breachesOf(row).map((breach) => ({ ...breach, row })));
  return all.sort((a, b) => a.valueAtRisk / a.loss - b.valueAtRisk / b.loss);
}

export function breachesTable({ rows, level }: BatchResult): TableDescription {
  return {
    title: `Breaches of the ${formatConfidence(level)} VaR`,
    columns: [textColumn('Series'), textColumn('Date'), ...['Loss', 'VaR', 'Loss / VaR'].map(numberColumn)],
    rows: worstBreaches(rows).map(({ row, date, loss, valueAtRisk }) => [
      textCell(row.name),
      textCell(date ? formatDate(date) : MISSING),
      lossCell(loss, row.data),
      lossCell(valueAtRisk, row.data),
      numberCell(valueAtRisk > 0 ? loss / valueAtRisk : null, formatFixed),
    ]),
    notes: ["Each VaR is what the earlier list's estimates gave, one period before the loss."],
  };
}

const MOST_MOVERS = 10;

/** Of an update: the rows whose volatility moved most. */
export function moversTable({ rows, level }: BatchResult): TableDescription {
  const size = (row: BatchRow): number => Math.abs(Math.log1p(changeOf(row) ?? 0));
  const moved = rows.filter((row) => size(row) > 0).sort((a, b) => size(b) - size(a));
  const risk = `${formatConfidence(level)} VaR`;
  return {
    title: 'What changed most',
    columns: [
      textColumn('Series'),
      ...['New returns', 'Volatility before', 'Volatility now', 'Change', `${risk} before`, `${risk} now`].map(
        numberColumn,
      ),
    ],
    rows: moved.slice(0, MOST_MOVERS).flatMap((row) => {
      const { name, data, update, volatility, valueAtRisk } = row;
      if (update?.change !== 'refitted') return [];
      const volatilities = [update.volatility, volatility].map((each) => volatilityCell(each, data));
      const risks = [update.valueAtRisk, valueAtRisk].map((each) => lossCell(each, data));
      return [
        [
          textCell(name),
          numberCell(update.newReturns, formatCount),
          ...volatilities,
          changeCell(changeOf(row)),
          ...risks,
        ],
      ];
    }),
    notes: moved.length > MOST_MOVERS ? [`Of ${counted(moved.length, 'row')} that changed.`] : [],
  };
}

/** Why each row is flagged, where its label doesn't say all. */
export function flagsTable({ rows }: BatchResult): TableDescription {
  const latest = latestDate(rows);
  return {
    title: 'Flags',
    columns: [textColumn('Series'), textColumn('Flag'), proseColumn('Why')],
    rows: rows.flatMap((row) =>
      flagsOf(row, latest).flatMap(({ label, tone, detail }) =>
        detail ? [[textCell(row.name), textCell(label, tone), textCell(detail)]] : [],
      ),
    ),
    notes: [],
  };
}
