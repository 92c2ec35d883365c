import type { Journal } from '../journal';
import { indicesWhere, share } from '../statistics';
import { sampleOf, type Column, type Table } from '../table/table';
import { quoted, setting } from '../wording';
import { valuesOf } from './ohlc';
import { priceRank } from './roles';

const CHECKED_ROWS = 300;
const FEWEST_MOVES = 10;

/** Checks what the names of one series' price columns claim against their latest numbers. */
export class PriceRivals {
  private readonly prices: Column[];
  private readonly values = new Map<Column, number[]>();

  /** `rowsInOrder` run from oldest to newest, and are none if the direction isn't known. */
  constructor(
    private readonly table: Table,
    columns: Column[],
    rowsInOrder: () => number[],
  ) {
    this.prices = columns.filter(({ role }) => priceRank(role) > 0);
    if (this.prices.length < 2) return;
    const rows = rowsInOrder().slice(-CHECKED_ROWS);
    for (const column of this.prices) this.values.set(column, valuesOf(table, column, rows));
  }

  /** A previous close goes by many names, "Close" among them, but it always repeats another price a row late. */
  leaderOf(column: Column): Column | undefined {
    // A name that says more, such as "Close next", may be the one that is out of step.
    const plain = this.prices.filter((other) => other !== column && ['', column.rest].includes(other.rest));
    return plain.find((other) => this.agreement(column, other, (own, its, row) => own[row] === its[row - 1]) > 0.9);
  }

  /** A plainly named price that the column doesn't move with, as a moving average or an adjusted profit doesn't. */
  strangerTo(column: Column): Column | undefined {
    const direction = (values: number[], row: number): number => Math.sign(values[row] - values[row - 1]);
    const plain = this.prices.filter((other) => other !== column && other.rest === '' && !this.leaderOf(other));
    const differs = (other: Column): boolean =>
      this.agreement(column, other, (own, its, row) => direction(own, row) === direction(its, row)) < 0.8;
    return plain.every(differs) ? plain[0] : undefined;
  }

  warnIfSparse(column: Column, journal: Journal): void {
    const filled = (each: Column): number => sampleOf(this.table, each).length;
    const fuller = this.prices.find((other) => filled(column) < 0.8 * filled(other));
    if (!fuller) return;
    journal.warn(
      'sparse-column',
      `The column ${quoted(column.name)} is empty on many rows where ${quoted(fuller.name)} has a price. Check ${setting('column')}.`,
    );
  }

  /** The share of the other column's moves on which a relation holds; NaN if there are too few to tell. */
  private agreement(
    column: Column,
    other: Column,
    holds: (own: number[], its: number[], row: number) => boolean,
  ): number {
    const [own, its] = [column, other].map((each) => this.values.get(each) ?? []);
    const moves = indicesWhere(own.length, (row) => Math.abs(its[row] - its[row - 1]) > 0 && !Number.isNaN(own[row]));
    return moves.length < FEWEST_MOVES ? NaN : share(moves, (row) => holds(own, its, row));
  }
}
