import type { BacktestResult, LevelScores } from '../../results/backtest';
import { RELIABLE_TAIL } from '../../results/forecast';
import { formatConfidence } from '../forecast/risk-wording';
import type { Verdict } from '../outlines/outline';
import { counted, formatFixed } from '../text/format';
import { testsOf } from './tables';

const GRAVITY: Verdict['tone'][] = ['fine', 'concern', 'danger'];

function levelVerdict(scores: LevelScores, horizon: number): Verdict {
  const {
    level,
    violations,
    expectedViolations,
    kupiec,
    trafficLight: { latest, whole },
  } = scores;
  const made = testsOf(scores).filter(({ pValue }) => pValue !== null);
  const rejections = made.filter(({ verdict }) => verdict === 'concern').length;
  const zones = [latest.zone, whole.zone];
  const misses = kupiec.verdict === 'concern';
  const isWeak = expectedViolations / horizon < RELIABLE_TAIL;
  const finding = misses
    ? `${violations > expectedViolations ? 'understated' : 'overstated'} the risk`
    : zones.includes('red')
      ? 'has lately understated the risk'
      : rejections > 0 || zones.includes('yellow')
        ? 'was violated about as often as it should be, but not every check passes'
        : isWeak
          ? 'passes, though on too few periods to be sure'
          : 'held';
  const light =
    latest.forecasts < whole.forecasts
      ? `${latest.zone} over the last ${latest.forecasts} forecasts, and ${whole.zone} over all`
      : whole.zone;
  const outcome = rejections
    ? `${rejections} of ${made.length} tests reject${rejections === 1 ? 's' : ''}`
    : `None of ${made.length} tests rejects`;
  return {
    sentence:
      `The ${formatConfidence(level)} value at risk ${finding}: ${counted(violations, 'violation')}, with ${formatFixed(expectedViolations, 1)} expected. ` +
      `${outcome} it at the 5% level. Basel's traffic light is ${light}.`,
    tone: zones.includes('red') ? 'danger' : finding === 'held' ? 'fine' : 'concern',
  };
}

/** Of the level that fared worst. */
export function backtestVerdict(result: BacktestResult): Verdict {
  if (result.status !== 'converged') {
    return {
      sentence: "The model's forecasts broke down, so it fails, whatever its scores say. The warnings give the cause.",
      tone: 'danger',
    };
  }
  const verdicts = (result.levels ?? [result]).map((scores) => levelVerdict(scores, result.horizon ?? 1));
  const worst = verdicts.reduce((first, other) =>
    GRAVITY.indexOf(other.tone) > GRAVITY.indexOf(first.tone) ? other : first,
  );
  const held = verdicts.filter(({ tone }) => tone === 'fine').length;
  const sentence =
    verdicts.length > 1
      ? `${worst.sentence} Of the ${verdicts.length} levels, ${held === verdicts.length ? 'all fared alike' : 'this fared worst'}.`
      : worst.sentence;
  if (!result.warnings.some(({ code }) => ['filter-breakdown', 'implausible-risk', 'look-ahead'].includes(code)))
    return { ...worst, sentence };
  return {
    sentence: `Some forecasts are in doubt: see the warnings. ${sentence}`,
    tone: worst.tone === 'fine' ? 'concern' : worst.tone,
  };
}
