import { pairPersistence } from '../../correlation/pair-filter';
import type { CorrelationResult } from '../../results/correlation';
import type { Headline, Outline, Verdict } from '../outlines/outline';
import { counted, formatFixed, formatNumber } from '../text/format';
import { periodsName } from '../text/units';
import { isMild } from '../text/warnings';
import { assetNames, meanCorrelation, rankedPairs } from './tables';

/** Below this shape, joint crashes are markedly likelier than the normal says. */
const HEAVY_SHAPE = 15;

const hasWarning = ({ warnings }: CorrelationResult, wanted: string, about = ''): boolean =>
  warnings.some(({ code, message }) => code === wanted && message.startsWith(about));

const isDynamic = (result: CorrelationResult): boolean =>
  result.correlationModel !== 'ccc' && !hasWarning(result, 'not-identified', 'DCC ');

function headlinesOf(result: CorrelationResult): Headline[] {
  const { correlation, correlationErrors, correlationModel, dcc, data } = result;
  const names = assetNames(result);
  const moving = isDynamic(result) ? dcc : null;
  const pairs = rankedPairs(moving?.latest ?? correlation);
  const isPair = pairs.length === 1;
  const hasError = correlationModel === 'ccc' || dcc?.logLikelihood !== undefined;
  const ofPairs = isPair ? 'of the shocks' : `mean of ${pairs.length} pairs`;
  const extreme = (label: string, { i, j, value }: (typeof pairs)[number]): Headline => ({
    label: moving ? `${label} now` : label,
    value: formatFixed(value),
    note: `${names[j]} and ${names[i]}`,
  });
  const halfLife = moving && Math.log(0.5) / Math.log(pairPersistence(moving, meanCorrelation(correlation)));
  return [
    moving && { label: 'Correlation now', value: formatFixed(meanCorrelation(moving.latest)), note: ofPairs },
    {
      label: moving ? 'In the long run' : 'Correlation',
      value: formatFixed(meanCorrelation(correlation)),
      note: isPair && hasError ? `± ${formatFixed(1.96 * correlationErrors[0][1])}, at 95%` : ofPairs,
    },
    !isPair && extreme('Highest pair', pairs[0]),
    !isPair && extreme('Lowest pair', pairs[pairs.length - 1]),
    halfLife !== null &&
      halfLife > 0 &&
      halfLife < result.n && {
        label: 'Half-life',
        value: `${formatNumber(halfLife, 2)} ${periodsName(data.frequency)}`,
        note: 'of a move in the correlation',
      },
    dcc?.shape !== undefined && {
      label: 'Joint tails',
      value: formatNumber(dcc.shape, 3),
      note: `degrees of freedom: ${dcc.shape < HEAVY_SHAPE ? 'heavy' : 'near normal'}`,
    },
  ].filter((headline) => headline !== null && headline !== false);
}

function verdictOf(result: CorrelationResult): Verdict {
  const { status, correlationModel, correlation, dcc, diagnostics } = result;
  const concern = (sentence: string): Verdict => ({ sentence, tone: 'concern' });
  if (status !== 'converged')
    return {
      sentence: 'This fit did not converge. Do not use its numbers: they show only where the search stopped.',
      tone: 'danger',
    };
  if (hasWarning(result, 'asynchronous'))
    return concern(
      'The markets seem to close at different hours, so these correlations are misstated. See the warnings.',
    );
  if (correlationModel === 'ccc') {
    const [test] = diagnostics;
    if (test.verdict === 'concern')
      return concern("The correlation changes over time, so a constant one may not be today's. Use DCC.");
    if (test.pValue === null) return concern("These data can't show whether the correlation is constant.");
    return { sentence: 'A constant correlation fits: the test finds no sign that it moves.', tone: 'fine' };
  }
  if (!dcc || !isDynamic(result))
    return concern('The correlation shows no clear movement, so a constant one (CCC) does as well.');
  if (hasWarning(result, 'non-stationary', "DCC's"))
    return concern(
      'The correlation drifts, with no level that it returns to. Rely on the latest figure, not the long-run one.',
    );
  const gap = meanCorrelation(dcc.latest) - meanCorrelation(correlation);
  const place = Math.abs(gap) < 0.03 ? 'near' : gap > 0 ? 'above' : 'below';
  const { g } = dcc.parameters;
  const falls = g
    ? ` ${(g.pValue ?? 1) < 0.05 ? 'Joint falls' : 'There is no clear sign that joint falls'} raise it more than joint rises do.`
    : '';
  return { sentence: `The correlation moves over time, and is now ${place} its long-run level.${falls}`, tone: 'fine' };
}

export function correlationAnswer(result: CorrelationResult): Pick<Outline, 'headlines' | 'verdict'> {
  const { sentence, tone } = verdictOf(result);
  const doubted = result.assets.filter(({ warnings }) =>
    warnings.some((each) => each.code !== 'at-bound' && !isMild(each)),
  );
  const caveat =
    tone === 'fine' && doubted.length > 0 ? ` But see the warnings on ${counted(doubted.length, 'asset')}.` : '';
  return {
    headlines: result.status === 'converged' ? headlinesOf(result) : [],
    verdict: { sentence: sentence + caveat, tone: caveat ? 'concern' : tone },
  };
}
