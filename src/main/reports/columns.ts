import type { Column } from '@shared/views/tables/table';

/** A column's width with its text wrapped as tightly as is readable, and with none of it wrapped. */
export interface ColumnNeed {
  least: number;
  most: number;
}

/** Some of a table's columns, by their places in it, that fit across a page. */
export interface Panel {
  columns: number[];
  widths: number[];
}

/** Of the page's width, for each column: any more would part a figure from its row's name. */
const MOST_STRETCH = 0.14;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function leastWidth(needs: ColumnNeed[]): number {
  return sum(needs.map(({ least }) => least));
}

/** The columns nearest to fitting unwrapped are served first, which leaves the wrapping to sentences. */
function widthsWithin(needs: ColumnNeed[], room: number): number[] {
  const widths = needs.map(({ least }) => least);
  const wants = needs.map(({ least, most }, at) => ({ at, want: most - least })).sort((a, b) => a.want - b.want);
  wants.forEach(({ at, want }, served) => {
    widths[at] += Math.max(0, Math.min(want, (room - sum(widths)) / (wants.length - served)));
  });
  return widths;
}

function packed(needs: ColumnNeed[], names: number, room: number, mostColumns: number): number[][] {
  const places = needs.map((_, at) => at);
  const panels = [places.slice(0, names + 1)];
  for (const at of places.slice(names + 1)) {
    const wider = [...panels[panels.length - 1], at];
    const fits = wider.length - names <= mostColumns && leastWidth(wider.map((column) => needs[column])) <= room;
    if (fits) panels[panels.length - 1] = wider;
    else panels.push([...places.slice(0, names), at]);
  }
  return panels;
}

/** A table too wide for the page is cut into panels of similar size. Each repeats the columns that name the rows. */
export function panelsOf(needs: ColumnNeed[], names: number, room: number): Panel[] {
  const fullest = packed(needs, names, room, Infinity);
  const even = packed(needs, names, room, Math.ceil((needs.length - names) / fullest.length));
  return (even.length === fullest.length ? even : fullest).map((columns) => ({
    columns,
    widths: widthsWithin(
      columns.map((at) => needs[at]),
      room,
    ),
  }));
}

/** Fills the room. Figures get columns of one width where they can, and a sentence takes most of what is spare. */
export function stretched({ columns, widths }: Panel, kinds: Column['kind'][], room: number): Panel {
  const kindAt = (at: number): Column['kind'] => kinds[columns[at]];
  const hasProse = columns.some((_, at) => kindAt(at) === 'prose');
  const widest = Math.max(...widths.filter((_, at) => kindAt(at) === 'number'));
  const even = widths.map((width, at) => (kindAt(at) === 'number' ? widest : width));
  const base = !hasProse && sum(even) <= room ? even : widths;
  const shares = columns.map((_, at) => (kindAt(at) === 'prose' ? 12 : 1));
  const share = Math.min((room - sum(base)) / sum(shares), MOST_STRETCH * room);
  return { columns, widths: base.map((width, at) => width + share * shares[at]) };
}

/** How many of the first columns it takes to tell the rows apart, up to four. */
export function namingColumns(rows: { text: string }[][]): number {
  const distinct = (count: number): boolean =>
    new Set(rows.map((row) => JSON.stringify(row.slice(0, count).map(({ text }) => text)))).size === rows.length;
  return [1, 2, 3, 4].find(distinct) ?? 1;
}
