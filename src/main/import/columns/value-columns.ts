import type { Refusal } from '@shared/errors';
import { choicesOf, type Journal } from '../journal';
import type { Column } from '../table/table';
import { listed, quoted, setting } from '../wording';
import type { Menu } from './menu';
import { findColumn, isValueLike, type Offer } from './offers';
import { PriceRivals } from './rivals';
import { namesLogs, priceRank } from './roles';

/** The columns that would do best as a series' values; several if the names can't tell. */
function bestColumns(columns: Column[], wantsReturns: boolean): Column[] {
  const returns = columns.filter(({ role }) => role === 'return');
  if (wantsReturns && returns.length > 0) return returns;
  const top = columns.reduce((rank, { role }) => Math.max(rank, priceRank(role)), 0);
  return top > 0 ? columns.filter(({ role }) => priceRank(role) === top) : columns.filter(isValueLike);
}

/** Where prices stand beside their logarithms, keeps the sort that is wanted. */
function pricesOrLogs(columns: Column[], wantsLogs: boolean): Column[] {
  const prices = columns.filter(({ role }) => priceRank(role) > 0);
  const unwanted = prices.filter(({ field }) => namesLogs(field) !== wantsLogs);
  return unwanted.length < prices.length ? columns.filter((column) => !unwanted.includes(column)) : columns;
}

/** Whether a name says more than "price" or "close" of this series, or only "adjusted". */
const isDoubtful = ({ field, rest }: Column, offer: Offer): boolean =>
  (rest !== '' && rest.toLowerCase() !== offer.name.toLowerCase()) || /^adj(usted)?\.?$/i.test(field);

/** The column that the names point to, unless the numbers say otherwise. */
function detectColumn(
  menu: Menu,
  offer: Offer,
  rows: number[],
  journal: Journal,
  ask: (cause: string) => Refusal,
): { column: Column; reason: string } {
  const { kind } = journal.options;
  const rivals = new PriceRivals(menu.table, offer.columns, () => menu.inOrder(rows));
  const wantsReturns = kind !== undefined && kind !== 'prices' && kind !== 'log-prices';
  const current = offer.columns.filter((column) => !rivals.leaderOf(column));
  const candidates = bestColumns(pricesOrLogs(current, kind === 'log-prices'), wantsReturns);
  const several = (columns: Column[]): Refusal =>
    ask(`Several columns could hold the values: ${listed(columns, ({ name }) => name, 8)}.`);
  if (candidates.length > 1) {
    const column = menu.unnamedClose(rows);
    if (!column) throw several(candidates);
    return { column, reason: ' (the close, by the pattern of open, high, low and close)' };
  }
  const [column] = candidates;
  if (!column) throw ask('No column is named as a price or a return.');
  const stranger = isDoubtful(column, offer) && rivals.strangerTo(column);
  if (stranger) throw several([stranger, column]);
  rivals.warnIfSparse(column, journal);
  if (column.role === 'quote') {
    journal.warn('not-a-close', `The only prices are in ${quoted(column.name)}, which is not a close.`);
  }
  const late = offer.columns.find((other) => !current.includes(other));
  return { column, reason: late ? ` (${late.name} holds the price of the row before)` : '' };
}

export function chooseValueColumn(menu: Menu, offer: Offer, rows: number[], journal: Journal): Column {
  const { table, numeric } = menu;
  const offered = offer.columns.length > 1 ? offer.columns : numeric;
  const names = [
    ...new Set(offered.map(({ name, field, ticker }) => (ticker && field && offered !== numeric ? field : name))),
  ];
  const ask = (cause: string): Refusal =>
    journal.question('column', `${cause} Set ${setting('column')} to one of: ${listed(names)}.`, choicesOf(names));
  const wanted = journal.options.column;
  const { column, reason } =
    wanted === undefined
      ? detectColumn(menu, offer, rows, journal, ask)
      : { column: findColumn(table, offer, wanted), reason: '' };
  if (!column) throw ask(`There is no column ${quoted(wanted ?? '')}.`);
  if (column.type !== 'number' && !numeric.includes(column))
    throw ask(`The column ${quoted(column.name)} holds no numbers.`);
  journal.decide('column', column.name + reason, choicesOf(names));
  return column;
}
