import type { ValueKind } from '@shared/import';
import { labelledChoices, type Journal } from '../journal';
import { median, share, steps, typicalSize, where } from '../statistics';
import type { Column } from '../table/table';
import { quoted, setting } from '../wording';

const LABELS: Record<ValueKind, string> = {
  prices: 'prices',
  'log-returns': 'log returns, taken as they stand',
  returns: 'simple returns (0.01 is 1%)',
  'percent-returns': 'simple returns in percent',
};
export const KIND_CHOICES = labelledChoices(LABELS);

/**
 * How much a value's size changes from row to row, as a share of the size: a few hundredths for prices, and near one
 * for returns. Signs are left out because CRSP marks quoted prices with a minus.
 */
function roughness(values: Float64Array): number {
  const sizes = where(values.map(Math.abs), (size) => size > 0);
  return median(steps(sizes).map(Math.abs)) / median(sizes);
}

function kindOfReturns(values: Float64Array, column: Column, percent: boolean, journal: Journal): ValueKind {
  if (/log|(^|[^a-z])ln([^a-z]|$)/i.test(column.field)) return 'log-returns';
  const typical = typicalSize(values);
  if (percent) return 'percent-returns';
  if (/%|pct|percent|涨跌幅|漲跌幅|騰落率|등락률/i.test(column.field)) {
    // A data frame's pct_change holds fractions, whatever its name says.
    if (typical > 0.15) return 'percent-returns';
    if (typical < 0.03 && /pct/i.test(column.field)) return 'returns';
    const remedy = `Set ${setting('kind', 'percent-returns or returns')}.`;
    throw journal.question(
      'kind',
      `The column ${quoted(column.name)} is named as percentages, but is as small as fractions. ${remedy}`,
      KIND_CHOICES,
    );
  }
  if (/simple|arithmetic|^retx?$/i.test(column.field) && typical < 0.15 && column.field !== 'ret') return 'returns';
  if (/^(change|chg|net change)$/i.test(column.field)) {
    journal.warn(
      'maybe-differences',
      `The column ${quoted(column.name)} may hold differences of prices, which are not returns.`,
    );
  }
  journal.note(
    'assumed-log-returns',
    `The values look like returns, and are taken as log returns in their own unit. If they are simple returns, set ${setting('kind', 'returns or percent-returns')}.`,
  );
  return 'log-returns';
}

function detect(values: Float64Array, column: Column, percent: boolean, journal: Journal): ValueKind {
  const isRough = roughness(values) > 0.35;
  const negatives = share(values, (value) => value < 0);
  const isSmall = !(typicalSize(values) >= 0.5);
  const isNamedAsReturns = column.role === 'return' || /^r$/i.test(column.field);
  const areReturns = (isRough && negatives > 0.1) || (isNamedAsReturns && (isRough || isSmall || percent));
  return areReturns ? kindOfReturns(values, column, percent, journal) : 'prices';
}

/** Prices remember the row before; volumes, squared returns and gross returns hardly do. */
function warnIfNotPrices(values: Float64Array, column: Column, percent: boolean, journal: Journal): void {
  const level = median(values);
  const scatter = median(values.map((value) => Math.abs(value - level)));
  const forgets = values.length >= 100 && scatter > 0 && median(steps(values).map(Math.abs)) > 1.1 * scatter;
  if (!forgets && !percent) return;
  const cause = percent
    ? 'holds percentages, such as yields'
    : "doesn't move like a price: each value is unrelated to the one before";
  journal.warn(
    'not-like-prices',
    `The column ${quoted(column.name)} is read as prices, but it ${cause}. Check ${setting('column')} and ${setting('kind')}.`,
  );
}

/** `values` run from oldest to newest, with none missing. */
export function settleKind(values: Float64Array, column: Column, percent: boolean, journal: Journal): ValueKind {
  const stated = journal.options.kind;
  // A percent sign gives the unit, whatever the setting says of it.
  const kind =
    stated === 'returns' && percent ? 'percent-returns' : (stated ?? detect(values, column, percent, journal));
  journal.decide('kind', LABELS[kind], KIND_CHOICES);
  if (kind === 'prices') warnIfNotPrices(values, column, percent, journal);
  else if (
    values.length >= 20 &&
    roughness(values) < 0.1 &&
    roughness(values) > 0 &&
    values.every((value) => value > 0)
  ) {
    journal.warn(
      'not-like-returns',
      `The column ${quoted(column.name)} is read as returns, but it is always positive and moves like a price. Check ${setting('kind')}.`,
    );
  }
  return kind;
}
