import type { BacktestResult } from '../../results/backtest';
import { formatConfidence, formatLoss } from '../forecast/risk-wording';
import type { Headline } from '../outlines/outline';
import { counted, formatCount, formatFixed, formatLevel } from '../text/format';
import { testsOf, ZONE_TONES } from './tables';

/** At the first level. A backtest that broke down has none. */
export function backtestHeadlines(result: BacktestResult): Headline[] {
  if (result.status !== 'converged') return [];
  const { level, forecasts, violations, expectedViolations, kupiec, data } = result;
  const { meanViolationLoss, meanViolationShortfall, trafficLight } = result;
  const { zone, forecasts: recent } = trafficLight.latest;
  const made = testsOf(result).filter(({ pValue }) => pValue !== null);
  const passed = made.filter(({ verdict }) => verdict !== 'concern').length;
  const toneIf = (isConcern: boolean): Pick<Headline, 'tone'> => (isConcern ? { tone: 'concern' } : {});
  const loss = (value: number): string => formatLoss(value, data);
  const headlines: Headline[] = [
    {
      label: `Violations at ${formatConfidence(level)}`,
      value: formatCount(violations),
      note: `${formatFixed(expectedViolations, 1)} expected in ${formatCount(forecasts)}`,
      ...toneIf(kupiec.verdict === 'concern'),
    },
    {
      label: 'Violation rate',
      value: `${formatFixed((100 * violations) / forecasts)}%`,
      note: `${formatLevel(level)} expected`,
    },
    {
      label: 'Tests passed',
      value: `${passed} of ${made.length}`,
      note: 'at the 5% level',
      ...toneIf(passed < made.length),
    },
    {
      label: 'Traffic light',
      value: zone[0].toUpperCase() + zone.slice(1),
      note: `last ${counted(recent, 'forecast')}`,
      tone: ZONE_TONES[zone],
    },
  ];
  if (meanViolationLoss === null) return headlines;
  const note = meanViolationShortfall === null ? 'on average' : `the ES said ${loss(meanViolationShortfall)}`;
  return [
    ...headlines,
    {
      label: 'Mean violating loss',
      value: loss(meanViolationLoss),
      note,
      ...toneIf(result.shortfall.verdict === 'concern'),
    },
  ];
}
