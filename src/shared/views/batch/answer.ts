import { recipeTitle } from '../../models/recipe';
import { breachesOf, IMPORTED_BASIS, type BatchResult, type BatchRow } from '../../results/batch';
import { formatVolatility, HIGH_PERCENTILE } from '../fit/answer';
import { formatConfidence } from '../forecast/risk-wording';
import type { Headline, Verdict } from '../outlines/outline';
import { counted, formatChange, formatCount, formatDate, formatLevel, formatNumber, joined } from '../text/format';
import { annualised } from '../text/units';
import { flagsOf, latestDate, type Flag } from './flags';
import { batchPeriod, changeOf, worstBreaches } from './tables';

const MOST_NAMED = 3;

function named(rows: BatchRow[]): string {
  const names = rows.map(({ name }) => name);
  return joined(
    names.length > MOST_NAMED + 1
      ? [...names.slice(0, MOST_NAMED), `${formatCount(names.length - MOST_NAMED)} more`]
      : names,
  );
}

export function batchFacts({ rows, recipe, basis }: BatchResult): string[] {
  const files = [...new Set(rows.map(({ file }) => file))];
  const latest = latestDate(rows);
  return [
    `${formatCount(rows.length)} series in ${files.length === 1 ? files[0] : counted(files.length, 'file')}`,
    recipeTitle(recipe),
    ...(latest ? [`to ${formatDate(latest)}`] : []),
    ...(basis === null ? [] : [basis === IMPORTED_BASIS ? 'an update' : `an update of run ${basis}`]),
  ];
}

function volatilityHeadlines(rows: BatchRow[]): Headline[] {
  const all = rows.flatMap(({ name, volatility, data }) =>
    volatility !== null && data ? { name, volatility, data } : [],
  );
  // Returns in units of their own can't be ranked among percentages.
  const known = all.filter(({ data }) => data.unit === 'fraction');
  const ranked = (known.length > 0 ? known : all).sort(
    (a, b) => annualised(b.volatility, b.data) - annualised(a.volatility, a.data),
  );
  if (ranked.length === 0) return [];
  const [{ name, volatility, data }] = ranked;
  const middle = ranked.slice((ranked.length - 1) >> 1, (ranked.length >> 1) + 1);
  const median = middle.reduce((sum, row) => sum + annualised(row.volatility, row.data), 0) / middle.length;
  return [
    {
      label: 'Median volatility',
      value: formatVolatility(median / annualised(1, data), data),
      note: `next ${batchPeriod(rows)}, annualised`,
    },
    { label: 'Most volatile', value: formatVolatility(volatility, data), note: name },
  ];
}

/** How many new returns had a value at risk to breach. */
const testedIn = (rows: BatchRow[]): number =>
  rows.reduce(
    (sum, { update }) => sum + (update?.change === 'refitted' && update.breaches ? Number(update.newReturns) : 0),
    0,
  );

export function batchHeadlines({ rows, basis, level }: BatchResult): Headline[] {
  const fitted = rows.filter(({ status }) => status === 'converged');
  if (fitted.length === 0) return [];
  const high = fitted.filter(({ outlook }) => outlook && outlook.percentile >= HIGH_PERCENTILE);
  const [riser] = fitted
    .filter((row) => Number(changeOf(row)) > 0)
    .sort((a, b) => Number(changeOf(b)) - Number(changeOf(a)));
  const [breaches, tested] = [rows.flatMap(breachesOf).length, testedIn(rows)];
  const headlines: (Headline | false | undefined)[] = [
    { label: 'Series fitted', value: formatCount(fitted.length), note: `of ${formatCount(rows.length)}` },
    ...volatilityHeadlines(fitted),
    riser && { label: 'Largest rise', value: formatChange(Number(changeOf(riser))), note: riser.name },
    {
      label: 'Unusually high',
      value: formatCount(high.length),
      note: `above ${formatLevel(HIGH_PERCENTILE)} of their own past`,
      ...(high.length > 0 && { tone: 'concern' }),
    },
    basis !== null && {
      label: 'VaR breaches',
      value: formatCount(breaches),
      note: `in ${counted(tested, 'new return')}; ${Number(formatNumber(level * tested, 2))} expected`,
      ...(breaches > 0 && { tone: 'danger' }),
    },
  ];
  return headlines.filter((headline) => !!headline);
}

export function batchVerdict({ rows, basis, level, status }: BatchResult): Verdict {
  if (status !== 'converged')
    return { sentence: 'No series could be fitted. The flag on each says why.', tone: 'danger' };
  const latest = latestDate(rows);
  const flags = new Map(rows.map((row) => [row, flagsOf(row, latest)]));
  const having = (kind: Flag['kind']): BatchRow[] =>
    rows.filter((row) => flags.get(row)?.some((flag) => flag.kind === kind));
  const [breached, high] = [[...new Set(worstBreaches(rows).map(({ row }) => row))], having('high')];
  const failed = rows.filter((row) => row.status !== 'converged');
  const kept = rows.filter((row) => row.update?.change === 'kept' && !failed.includes(row));
  const doubted = having('doubt').filter((row) => !failed.includes(row) && !kept.includes(row));
  const risk = `${formatConfidence(level)} VaR`;
  const news =
    basis === null || breached.length > 0
      ? []
      : [testedIn(rows) > 0 ? `No ${risk} was breached.` : 'There was no new return to test the VaR on.'];
  const concerns = [
    breached.length > 0 && `${named(breached)} lost more than the ${risk}.`,
    high.length > 0 && `Volatility is unusually high in ${named(high)}.`,
    failed.length > 0 && `${named(failed)} could not be fitted.`,
    kept.length > 0 && `${named(kept)} ${kept.length > 1 ? 'were' : 'was'} not updated.`,
    doubted.length > 0 && `Mind the flag${doubted.length > 1 ? 's' : ''} on ${named(doubted)}.`,
  ].filter((sentence) => sentence !== false);
  const tone = breached.length > 0 ? 'danger' : concerns.length > 0 ? 'concern' : 'fine';
  return {
    sentence: [...news, ...(concerns.length > 0 ? concerns : ['Every fit converged, and no series is flagged.'])].join(
      ' ',
    ),
    tone,
  };
}
