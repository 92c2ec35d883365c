import type { Refusal } from '@shared/errors';
import { choicesOf, type Journal } from '../journal';
import { allNamed, findNamed } from '../names';
import { share } from '../statistics';
import { sampleOf, type Column, type Table } from '../table/table';
import { listed, quoted, setting } from '../wording';
import { isAboutDates, priceRank } from './roles';

/** A series that the columns offer, and the columns that belong to it. */
export interface Offer {
  /** Empty when the columns don't name it, as with a bare "Close". */
  name: string;
  columns: Column[];
}

/** Numeric columns, and price columns whose numbers can't be read: another column must not take their place. */
export function numericColumns(table: Table, taken: Column[]): Column[] {
  const holdsNumbers = (column: Column): boolean =>
    column.type === 'number' ||
    (column.type === 'text' &&
      priceRank(column.role) > 0 &&
      share(sampleOf(table, column), (cell) => /\d/.test(cell)) > 0.5);
  return table.columns.filter((column) => holdsNumbers(column) && !taken.includes(column));
}

const isBookkeeping = ({ role }: Column): boolean => role === 'counter' || role === 'identifier' || isAboutDates(role);
const isValueLike = (column: Column): boolean =>
  !isBookkeeping(column) && (column.role !== 'other' || (/^[A-Z]{1,4}$/.test(column.field) && column.field !== 'VOL'));

function grouped(columns: Column[], nameOf: (column: Column) => string): Offer[] {
  const offers = new Map<string, Offer>();
  for (const column of columns) {
    const name = nameOf(column);
    const offer = offers.get(name.toLowerCase()) ?? { name, columns: [] };
    offers.set(name.toLowerCase(), offer);
    offer.columns.push(column);
  }
  return [...offers.values()];
}

/** The columns that would do best as a series' values; several if the names can't tell. */
function bestColumns(columns: Column[], wantsReturns: boolean): Column[] {
  const returns = columns.filter(({ role }) => role === 'return');
  if (wantsReturns && returns.length > 0) return returns;
  const top = columns.reduce((rank, { role }) => Math.max(rank, priceRank(role)), 0);
  return top > 0 ? columns.filter(({ role }) => priceRank(role) === top) : columns.filter(isValueLike);
}

/** Parts the numeric columns into series: by a header row of tickers, by names such as AAPL.Close, or one each. */
export function offersOf(columns: Column[], hasKey: boolean): Offer[] {
  const tickers = grouped(columns, ({ ticker }) => ticker);
  if (tickers.length > 1 || tickers[0].name !== '' || hasKey) return tickers;
  const values = columns.filter(isValueLike);
  const priced = grouped(
    columns.filter(({ role }) => role !== null),
    ({ rest }) => rest,
  ).filter((offer) => offer.columns.some(({ role }) => priceRank(role) > 0));
  if (priced.some(({ name }) => name === '') || values.length === 0) return [{ name: '', columns }];
  const families = priced.filter((offer) => offer.columns.length > 1);
  if (families.length === 1 && priced.length === 1) return [{ name: families[0].name, columns }];
  const inFamilies = new Set(families.flatMap((offer) => offer.columns));
  const loners = values.filter((column) => !inFamilies.has(column) && (priced.length === 0 || column.role !== 'quote'));
  const offers = [...families, ...loners.map((column) => ({ name: column.name, columns: [column] }))];
  return offers.length === 1 ? [{ name: '', columns }] : offers;
}

export const answersTo = ({ name, columns }: Offer): string[] =>
  columns.length === 1 ? [name, columns[0].rest, ...columns[0].labels] : [name];

/** A column by its full name or number, or by its field within the series. */
export function findColumn(table: Table, offer: Offer, wanted: string): Column | undefined {
  const ownField = allNamed(offer.columns, wanted, ({ name, field }) => [
    name,
    field,
    field.replace(offer.name, '').replace(/^\W+|[\W_]+$|^_/g, ''),
  ]);
  return ownField.find(({ name }) => name === wanted) ?? ownField[0] ?? findNamed(table.columns, wanted);
}

export function chooseValueColumn(
  table: Table,
  offer: Offer,
  numeric: Column[],
  journal: Journal,
  unnamedClose: () => Column | null,
): Column {
  const offered = offer.columns.length > 1 ? offer.columns : numeric;
  const names = [
    ...new Set(offered.map(({ name, field, ticker }) => (ticker && field && offered !== numeric ? field : name))),
  ];
  const ask = (cause: string): Refusal =>
    journal.question('column', `${cause} Set ${setting('column')} to one of: ${listed(names)}.`, choicesOf(names));
  const { column: wanted, kind } = journal.options;
  const candidates = bestColumns(offer.columns, kind !== undefined && kind !== 'prices');

  let column = wanted === undefined ? candidates[0] : findColumn(table, offer, wanted);
  let reason = '';
  if (wanted !== undefined) {
    if (!column) throw ask(`There is no column ${quoted(wanted)}.`);
    if (column.type !== 'number' && !numeric.includes(column))
      throw ask(`The column ${quoted(column.name)} holds no numbers.`);
  } else if (candidates.length > 1) {
    column = unnamedClose() ?? undefined;
    reason = ' (the close, by the pattern of open, high, low and close)';
    if (!column) throw ask(`Several columns could hold the values: ${listed(candidates, ({ name }) => name, 8)}.`);
  }
  if (!column) throw ask('No column is named as a price or a return.');
  if (wanted === undefined && column.role === 'quote') {
    journal.warn('not-a-close', `The only prices are in ${quoted(column.name)}, which is not a close.`);
  }
  journal.decide('column', column.name + reason, choicesOf(names));
  return column;
}
