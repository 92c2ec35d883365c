import type { UseCases } from '../context';
import { applyRun } from './apply';
import { backtest } from './backtest';
import { compareBacktests } from './compare-backtests';
import { forecast } from './forecast';

export const riskUseCases = { forecast, applyRun, backtest, compareBacktests } satisfies Partial<UseCases>;
