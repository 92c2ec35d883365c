import type { SummaryStatistics } from '../../results/exploration';
import { figuresTable, numberCell, type TableDescription } from '../tables/table';
import { formatCount, formatFixed } from '../text/format';
import { annualisationNote, annualisedCell, returnCell, returnName, type Units } from '../text/units';

export function summaryStatisticsTable(summary: SummaryStatistics, units: Units): TableDescription {
  return figuresTable(
    `Summary of the ${returnName(units).toLowerCase()}s`,
    [
      ['Observations', numberCell(summary.n, formatCount)],
      ['Mean', returnCell(summary.mean, units)],
      ['Standard deviation', returnCell(summary.sd, units)],
      ['Volatility', annualisedCell(summary.sd, units), 'annualised'],
      ['Minimum', returnCell(summary.minimum, units)],
      ['Median', returnCell(summary.median, units)],
      ['Maximum', returnCell(summary.maximum, units)],
      ['Skewness', numberCell(summary.skewness, formatFixed)],
      ['Kurtosis', numberCell(summary.kurtosis, formatFixed), 'normal: 3'],
      ['Zero returns', numberCell(summary.zeros, formatCount)],
    ],
    [annualisationNote(units)],
  );
}
