import type { SummaryStatistics } from '../../results/exploration';
import { figuresTable, numberCell, type Cell, type TableDescription } from '../tables/table';
import { formatCount, formatFixed } from '../text/format';
import { annualisationNote, annualised, displayed, returnName, type Units } from '../text/units';

/** All to one number of decimals: enough for four digits of the standard deviation. */
export function summaryStatisticsTable(summary: SummaryStatistics, units: Units): TableDescription {
  const decimals = Math.min(12, Math.max(2, 3 - Math.floor(Math.log10(displayed(summary.sd, units) || 1))));
  const plain = (value: number | null, sign = ''): Cell =>
    numberCell(value, (shown) => formatFixed(shown, decimals) + sign);
  const inUnits = (shown: number): Cell => plain(shown, units.unit === 'fraction' ? '%' : '');
  const ofReturn = (value: number): Cell => inUnits(displayed(value, units));
  return figuresTable(
    `Summary of the ${returnName(units).toLowerCase()}s`,
    [
      ['Observations', numberCell(summary.n, formatCount)],
      ['Zero returns', numberCell(summary.zeros, formatCount)],
      ['Mean', ofReturn(summary.mean)],
      ['Standard deviation', ofReturn(summary.sd)],
      ['Volatility', inUnits(annualised(summary.sd, units)), 'annualised'],
      ['Minimum', ofReturn(summary.minimum)],
      ['Median', ofReturn(summary.median)],
      ['Maximum', ofReturn(summary.maximum)],
      ['Skewness', plain(summary.skewness)],
      ['Kurtosis', plain(summary.kurtosis), 'normal: 3'],
    ],
    [annualisationNote(units)],
  );
}
