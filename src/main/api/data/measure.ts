// The realised variance that realised GARCH and HAR take: a column, or one computed from the file's bars.
import { barVariance } from '@main/engine/bar-variance';
import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { isRangeMeasure, type RangeMeasure } from '@shared/models/spec';
import type { Warning } from '@shared/results/common';
import { counted } from '@shared/views/text/format';

/** With more zeros than this share, the measure says little, and its logarithm is mostly a stand-in. */
const MOST_ZEROS = 0.25;

export interface Measure {
  /** On every row of the data. */
  values: (number | null)[];
  /** The rows whose bar was widened, or was missing. */
  widened: number[];
  missing: number[];
}

function fromBars({ returns, bars }: ImportedData['series'][number], name: RangeMeasure): Measure {
  if (!bars) {
    throw new Refusal(
      `The measure ${name} needs each period's high and low, and these data have none. Use a file that has them, or name a column of realised variance.`,
      'measure',
    );
  }
  const [widened, missing]: number[][] = [[], []];
  const values = returns.map((value, t) => {
    const [open, high, low] = [bars.open[t], bars.high[t], bars.low[t]];
    if (high === null || low === null) {
      missing.push(t);
      return value * value;
    }
    if (open !== null && (Math.max(low, open, 0) > high + 1e-9 || Math.min(high, open, 0) < low - 1e-9))
      widened.push(t);
    return barVariance(name, value, open, high, low);
  });
  return { values, widened, missing };
}

export function measureOf(data: ImportedData, name: string): Measure {
  if (isRangeMeasure(name)) return fromBars(data.series[0], name);
  const column = data.columns.find((each) => each.name === name);
  if (column) return { values: column.values, widened: [], missing: [] };
  throw new Refusal(`The run kept no column "${name}". Fit from the dataset or the file instead.`, 'measure');
}

/** The measure on the rows from `start` up to `end`, where it is known, with zeros raised. */
export function usableMeasure(
  { values, widened, missing }: Measure,
  name: string,
  { start, end }: { start: number; end: number },
): { measure: number[]; warnings: Warning[] } {
  const own = values.slice(start, end) as number[];
  const negative = own.findIndex((value) => value < 0);
  if (negative >= 0) {
    throw new Refusal(
      `"${name}" is ${own[negative]} beside return ${start + negative + 1}, so it is no variance. Name a column of variances, not of their logarithms.`,
      'measure',
    );
  }
  const zeros = own.filter((value) => value === 0).length;
  if (zeros > MOST_ZEROS * own.length) {
    throw new Refusal(
      `"${name}" is 0 in ${zeros} of ${own.length} periods. Use dates on which it was recorded, or a model of the returns alone.`,
      'measure',
    );
  }
  const least = own.reduce((smallest, value) => (value > 0 ? Math.min(smallest, value) : smallest), Infinity);
  const within = (rows: number[]): number => rows.filter((row) => row >= start && row < end).length;
  const faults: [number, string][] = [
    [within(widened), 'had an open or a close outside the high and low, which were widened to hold them'],
    [within(missing), 'had no high or low, so the squared return stands in'],
    [zeros, 'had a measure of 0, which was raised to the least positive one'],
  ];
  return {
    measure: own.map((value) => value || least),
    warnings: faults.flatMap(([count, fault]) =>
      count ? { code: 'data-quality', message: `${counted(count, 'period')} ${fault}.` } : [],
    ),
  };
}
