import { regressorLabel } from '../../models/describe';
import type { BacktestResult } from '../../results/backtest';
import { countedPeriods, formatConfidence, holdingsRemark, METHOD_LABELS, onePeriod } from '../forecast/risk-wording';
import { formatCount } from '../text/format';

export function refitDesign({
  window,
  windowKind,
  refitEvery,
  data,
}: Pick<BacktestResult, 'window' | 'windowKind' | 'refitEvery' | 'data'>): string {
  const size =
    windowKind === 'rolling'
      ? `a rolling window of ${formatCount(window)}`
      : `a window that expands from ${formatCount(window)}`;
  return `refitted every ${countedPeriods(refitEvery, data).replace(/^1 /, '')} on ${size} returns`;
}

function ownDesign({ columns, unit, factor }: NonNullable<BacktestResult['ownFigures']>): string {
  const names = columns.map((column) => `"${regressorLabel(column)}"`).join(' and ');
  const size = Math.abs(factor) < 1 ? ', in percent' : '';
  return `from ${names}, read as ${factor < 0 ? 'negative returns' : 'positive losses'} ${unit === 'value' ? "of the position's value" : 'in log returns'}${size}`;
}

export function backtestDesign(result: BacktestResult): string {
  const { method, horizon = 1, data, ownFigures } = result;
  const confidences = (result.levels ?? [result]).map(({ level }) => formatConfidence(level)).join(', ');
  const span =
    horizon > 1 ? `over ${countedPeriods(horizon, data)}, in every ${onePeriod(data)}` : `for one ${onePeriod(data)}`;
  return `The ${confidences} value at risk ${span}, ${ownFigures ? ownDesign(ownFigures) : `${METHOD_LABELS[method]}, ${refitDesign(result)}`}.${holdingsRemark(result.holdings)}`;
}
