import type { Extreme } from '../../study/statistics';
import { numberCell, numberColumn, textCell, textColumn, type Cell, type TableDescription } from '../tables/table';
import { formatNearOne } from '../text/format';

function standing({ excluded, faults }: Extreme): Cell {
  return excluded ? textCell(`left out: ${excluded}`, 'concern') : textCell(['used', ...faults].join(', '), 'muted');
}

export function extremesTable(quantity: string, extremes: Extreme[]): TableDescription {
  return {
    title: 'Furthest from the median',
    columns: [numberColumn('Replication'), numberColumn(quantity), textColumn('Standing')],
    rows: extremes.map((extreme) => [
      numberCell(extreme.replication, String),
      numberCell(extreme.estimate, formatNearOne),
      standing(extreme),
    ]),
    notes: ['Open one here, or click its point in the QQ plot, to fit that sample in full.'],
  };
}
