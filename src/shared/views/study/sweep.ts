// A study's figures as curves: against a parameter of its grid, or else against the sample size.
import type { StudyRun } from '../../results/study';
import { gridNames, valuesText, type GridPoint } from '../../study/grid';
import type { StudyCell } from '../../study/statistics';
import { levelGuide, type Axis, type ChartDescription, type Trace } from '../charts/chart';
import { formatCount } from '../text/format';
import { seriesOf, type StudySeries } from './series';

/** As many as there are colours. */
export const MOST_LINES = 6;

export type Reading = (cell: StudyCell) => number | null | undefined;

export interface Source extends Omit<StudySeries, 'holds'> {
  /** Gives nothing for a cell that isn't its own. */
  read: Reading;
}

/** What is held still where there would be too many lines. */
export interface Standpoint {
  sampleSize: number;
  point?: GridPoint;
}

export const sizeText = (sampleSize: number): string => `T = ${formatCount(sampleSize)}`;

export const placeText = ({ sampleSize, point }: Standpoint): string =>
  [sizeText(sampleSize), valuesText(point ?? {})].filter(Boolean).join(', ');

/** The largest size, and the first point of any grid. */
export function usualStandpoint({ details: { plan } }: StudyRun): Standpoint {
  return { sampleSize: Math.max(...plan.study.sizes), point: plan.cells[0].point };
}

/** The grid's parameter that is the quantity, or else the first that varies. */
export function sweptParameter({ result: { study } }: StudyRun, quantity = ''): string | undefined {
  const varied = gridNames(study).filter((name) => Number(study.grid?.[name].length) > 1);
  return varied.find((name) => quantity === name || quantity.endsWith(`.${name}`)) ?? varied.at(0);
}

export function sourcesOf({ details }: StudyRun, quantity: string | undefined, read: Reading): Source[] {
  return seriesOf(details.plan, quantity).map(({ holds, ...series }) => ({
    ...series,
    read: (cell) => (holds(cell) ? read(cell) : null),
  }));
}

export class Sweep {
  /** For a title: T, or a parameter of the grid. */
  readonly name: string;
  private readonly parameter: string | undefined;
  private readonly values: number[];

  constructor(
    private readonly run: StudyRun,
    private readonly standpoint: Standpoint = usualStandpoint(run),
    quantity?: string,
  ) {
    const { grid = {}, sizes } = run.result.study;
    this.parameter = sweptParameter(run, quantity);
    this.name = this.parameter ?? 'T';
    this.values = this.parameter ? grid[this.parameter] : sizes;
  }

  get isOfGrid(): boolean {
    return this.parameter !== undefined;
  }

  get axis(): Axis {
    if (this.parameter) return { label: `True ${this.parameter}`, scale: 'number' };
    return { label: 'Sample size T', scale: 'count', range: [0, 1.04 * Math.max(...this.values)] };
  }

  guide(label: string, level: number): Trace {
    return levelGuide(label, level, Math.min(...this.values), Math.max(...this.values));
  }

  /** A line, with a dot at each cell, for each source at each size and at each value of the grid's other parameters. */
  chart(
    sources: Source[],
    { caption, ...rest }: Pick<ChartDescription, 'title' | 'caption' | 'y'>,
    guides: Trace[] = [],
  ): ChartDescription[] {
    const lines = this.values.length > 1 ? this.lines(sources) : [];
    if (lines.length === 0) return [];
    const shared = (part: number): boolean => lines.every(({ parts }) => parts[part] === lines[0].parts[part]);
    const held = lines[0].parts.filter((text, part) => text && part > 0 && shared(part)).join(', ');
    const isBySource = shared(1) && shared(2);
    const traces = lines.flatMap(({ parts, colour, x, y }, place) => {
      const label = parts.filter((_, part) => !shared(part)).join(', ') || parts[0];
      return (['line', 'points'] as const).map((mark) => ({ label, mark, x, y, colour: isBySource ? colour : place }));
    });
    return [
      { ...rest, caption: held ? `${caption} At ${held}.` : caption, x: this.axis, traces: [...traces, ...guides] },
    ];
  }

  private lines(sources: Source[]): (Pick<Trace, 'x' | 'y'> & { parts: string[]; colour: number })[] {
    const { parameter, standpoint } = this;
    const xOf = ({ point, sampleSize }: StudyCell): number => (parameter && point ? point[parameter] : sampleSize);
    const placeOf = ({ sampleSize, point = {} }: Standpoint): string[] => {
      const others = Object.entries(point).filter(([name]) => name !== parameter);
      return parameter ? [sizeText(sampleSize), valuesText(Object.fromEntries(others))] : ['', ''];
    };
    const all = sources.flatMap(({ label, colour, read }) => {
      const cells = this.run.result.cells.filter((cell) => Number.isFinite(read(cell))).sort((a, b) => xOf(a) - xOf(b));
      return Array.from(Map.groupBy(cells, (cell) => placeOf(cell).join()).values(), (own) => ({
        parts: [label, ...placeOf(own[0])],
        colour,
        x: own.map(xOf),
        y: own.map((cell) => Number(read(cell))),
      }));
    });
    const [size, others] = placeOf(standpoint);
    const atSize = all.filter(({ parts }) => parts[1] === size);
    return (
      [all, atSize].find(({ length }) => length <= MOST_LINES) ?? atSize.filter(({ parts }) => parts[2] === others)
    );
  }
}
