import * as engine from '@main/engine';
import { asynchronyWarnings } from '@main/engine/correlation/asynchrony';
import type { TaskTable } from '@main/jobs/serve-tasks';

export const RISK_TASKS = {
  forecast: engine.forecast,
  asynchronyWarnings,
  refitWindows: engine.refitWindows,
  rollForecasts: engine.rollForecasts,
  fitBlend: engine.fitBlendWithResiduals,
  standings: engine.standingsOf,
  scoreBacktest: (input: Parameters<typeof engine.scoreBacktest>) => engine.scoreBacktest(...input),
  compareBacktests: engine.compareBacktests,
} satisfies TaskTable;
