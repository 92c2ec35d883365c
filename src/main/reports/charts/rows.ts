import type { ChartDescription } from '@shared/views/charts/chart';

/** In points. A report's column holds one wide chart or two narrow ones. */
export const COLUMN_WIDTH = 500;
export const CHART_GAP = 20;

export interface PlacedChart {
  chart: ChartDescription;
  width: number;
}

/** A long history needs the whole column. */
function isLong({ x, traces }: ChartDescription): boolean {
  return x.scale === 'time' || (x.scale === 'count' && traces.some((trace) => trace.x.length > 100));
}

/** Other charts stand in pairs where they follow one another. */
export function chartRows(charts: ChartDescription[]): PlacedChart[][] {
  const rows: ChartDescription[][] = [];
  for (const chart of charts) {
    const last = rows.at(-1);
    if (last?.length === 1 && !isLong(last[0]) && !isLong(chart)) last.push(chart);
    else rows.push([chart]);
  }
  return rows.map((row) =>
    row.map((chart) => ({
      chart,
      width: row.length > 1 || chart.square ? (COLUMN_WIDTH - CHART_GAP) / 2 : COLUMN_WIDTH,
    })),
  );
}
