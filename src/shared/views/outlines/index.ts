import type { Run } from '../../records';
import { backtestOutline } from './backtest';
import { batchOutline } from './batch';
import { correlationOutline } from './correlation';
import { fitOutline } from './fit';
import { forecastOutline } from './forecast';
import type { Outline } from './outline';
import { rankingOutline } from './ranking';
import { selectionOutline } from './selection';
import { studyOutline } from './study';

export function runOutline(run: Run): Outline {
  switch (run.kind) {
    case 'fit':
      return fitOutline(run);
    case 'selection':
      return selectionOutline(run);
    case 'correlation':
      return correlationOutline(run);
    case 'forecast':
      return forecastOutline(run);
    case 'backtest':
      return backtestOutline(run);
    case 'ranking':
      return rankingOutline(run);
    case 'batch':
      return batchOutline(run);
    case 'study':
      return studyOutline(run);
  }
}
