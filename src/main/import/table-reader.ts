import { Refusal } from '@shared/errors';
import { findBarColumns } from './columns/bar-columns';
import { clockRunsBackwards, findCounters, type Counter } from './columns/counter';
import { chooseDateColumn, columnsOf, datesFor, type DateSource } from './columns/date-column';
import { findFactors } from './columns/factor-columns';
import { chooseKeyColumn } from './columns/key-column';
import { findUnnamedBar, opensAtNextClose, type UnnamedBar } from './columns/ohlc';
import { priceRank } from './columns/roles';
import { readDates, type Stamps } from './columns/read-dates';
import { readNumbers, type NumberColumn } from './columns/read-numbers';
import type { Menu } from './columns/menu';
import type { Selection } from './columns/selection';
import { numericColumns } from './columns/offers';
import { Journal } from './journal';
import { mapBars, relativeTo, type RowBars } from './series/bars';
import { buildTrack } from './series/build-track';
import { ascending, datedTimeline, instantsOf, undatedTimeline } from './series/timeline';
import type { Track } from './series/track';
import { reportUndatedRows } from './series/undated-rows';
import { indicesWhere, pick } from './statistics';
import type { Column, Table } from './table/table';
import { quoted } from './wording';

const hasDate = (stamps: Stamps | null, at: number): boolean => !stamps || !Number.isNaN(stamps.wallTimes[at]);

/** Reads a table's columns on demand, each once, and makes tracks of them. */
export class TableReader {
  readonly counters: Counter[];
  private readonly dates: DateSource | null;
  private readonly stamps = new Map<Column, Stamps>();
  private readonly dated = new Map<Stamps | null, number[]>();
  private readonly numbers = new Map<Column, NumberColumn>();
  private readonly barPrices = new Map<Column, Float64Array | undefined>();

  constructor(
    private readonly table: Table,
    private readonly journal: Journal,
  ) {
    this.counters = findCounters(table);
    this.dates = chooseDateColumn(table, this.counters, journal);
  }

  /** What there is to choose series from. */
  menu(fallbackName: string): Menu {
    const { table, journal, dates } = this;
    const taken = dates ? columnsOf(dates) : [];
    const stamps = dates && this.stampsFor(dates.column);
    const times = stamps && instantsOf(stamps);
    const rows = this.datedRows(stamps);
    const others = table.columns.filter((column) => !taken.includes(column));
    const groups = chooseKeyColumn(table, others, rows, times, journal);
    const all = numericColumns(table, [...taken, ...(groups ? [groups.column] : [])]);
    const uncounted = all.filter((column) => !this.counters.some((counter) => counter.column === column));
    const numeric = uncounted.length > 0 ? uncounted : all;
    if (numeric.length === 0)
      throw journal.deadEnd('The file has no data: none of its columns holds prices or returns.');
    const inOrder = (own: number[]): number[] => {
      if (times) return ascending(pick(times, own)).map((index) => own[index]);
      // Without dates the direction must be stated: reversed, an open looks like a close.
      const { rowOrder } = journal.options;
      return rowOrder === undefined ? [] : rowOrder === 'oldest-first' ? own : own.toReversed();
    };
    const unnamedBar = (own: number[]): UnnamedBar | null => {
      const bar = numeric.length < 4 ? null : findUnnamedBar(table, numeric, inOrder(own));
      return bar && (bar.close.role === null || priceRank(bar.close.role) > 0) ? bar : null;
    };
    return { table, numeric, rows, groups, fallbackName, inOrder, unnamedBar };
  }

  track(chosen: Selection, menu: Menu, extraColumns: Map<string, Column>, wantsBars: boolean): Track {
    const { table, journal } = this;
    const stamps = this.stampsFor(chosen.column);
    this.reportOnce(chosen.column);
    const rows = menu.groups ? chosen.rows.filter((at) => hasDate(stamps, at)) : this.datedRows(stamps);
    const timeline = stamps
      ? datedTimeline(stamps, rows, journal)
      : undatedTimeline(table, rows, this.runsBackwards(chosen), journal);
    const numbers = this.numbersOf(chosen.column);
    const extras = new Map([...extraColumns].map(([name, column]) => [name, this.extraOf(column, stamps)]));
    const bars = wantsBars ? this.barsOf(chosen.column, rows, menu) : undefined;
    const factors = findFactors(table, chosen.column, rows, journal);
    return buildTrack({ table, selection: { ...chosen, rows }, timeline, numbers, extras, bars, factors }, journal);
  }

  /** Reads a column ahead of its series, so that the journal has what concerns them all. */
  prime(column: Column): void {
    this.reportOnce(column);
    this.numbersOf(column);
  }

  private reportOnce(column: Column): void {
    const stamps = this.stampsFor(column);
    if (stamps && !this.numbers.has(column)) reportUndatedRows(this.table, stamps, column, this.journal);
  }

  private barsOf(column: Column, rows: number[], { numeric, inOrder }: Menu): RowBars | undefined {
    const datesOf = (each: Column): Column | null => this.dates && datesFor(this.table, each, this.dates).column;
    const own = numeric.filter((other) => other.ticker === column.ticker && datesOf(other) === datesOf(column));
    const found = findBarColumns(this.table, column, own, rows, inOrder(rows));
    if (!found) return undefined;
    const [open, high, low, close] = [found.open, found.high, found.low, found.close].map(
      (each) => each && this.barPricesOf(each),
    );
    if (!high || !low || !close) return undefined;
    const closes = pick(close, rows);
    return mapBars({ open, high, low }, (prices) => relativeTo(closes, prices && pick(prices, rows)));
  }

  /** Asking for bars changes nothing else: they leave no mark in the journal, and a column that can't be read is absent. */
  private barPricesOf(column: Column): Float64Array | undefined {
    if (this.barPrices.has(column)) return this.barPrices.get(column);
    const stamps = this.stampsFor(column);
    let values: Float64Array | undefined;
    try {
      ({ values } = readNumbers(this.table, column, (at) => hasDate(stamps, at), new Journal(this.journal.options)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    this.barPrices.set(column, values);
    return values;
  }

  /** Row numbers survive sorting, so of the counters only a named one tells the direction. */
  private runsBackwards({ column, offer, rows }: Selection): boolean {
    const quotes = offer.columns.filter((other) => other.role === 'quote' && other !== column);
    const countsDown = this.counters.some((counter) => counter.descends && counter.column.field !== '');
    return countsDown || clockRunsBackwards(this.table) || opensAtNextClose(this.table, quotes, column, rows);
  }

  private datedRows(stamps: Stamps | null): number[] {
    const rows =
      this.dated.get(stamps) ?? indicesWhere(this.table.last - this.table.first + 1, (at) => hasDate(stamps, at));
    this.dated.set(stamps, rows);
    return rows;
  }

  private extraOf(column: Column, stamps: Stamps | null): NumberColumn {
    const name = quoted(column.name);
    if (stamps !== this.stampsFor(column)) {
      throw new Refusal(`The regressor ${name} has dates of its own. Put it on the dates of the series.`);
    }
    const numbers = this.numbersOf(column);
    const [unreadable] = numbers.unreadable;
    if (unreadable !== undefined) {
      const line = this.table.grid.line(this.table.first + unreadable);
      this.journal.warn(
        'unreadable-values',
        `Cells of ${name} that aren't numbers, from line ${line} on, are read as missing.`,
      );
    }
    return numbers;
  }

  private numbersOf(column: Column): NumberColumn {
    const stamps = this.stampsFor(column);
    const numbers =
      this.numbers.get(column) ?? readNumbers(this.table, column, (at) => hasDate(stamps, at), this.journal);
    this.numbers.set(column, numbers);
    return numbers;
  }

  private stampsFor(column: Column): Stamps | null {
    if (!this.dates) return null;
    const source = datesFor(this.table, column, this.dates);
    const stamps = this.stamps.get(source.column) ?? readDates(this.table, source, this.journal);
    this.stamps.set(source.column, stamps);
    return stamps;
  }
}
