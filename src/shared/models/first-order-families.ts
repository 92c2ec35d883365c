// The families whose lags aren't chosen.
import type { FamilyEntry } from './family-entry';

function entry(
  traits: Omit<FamilyEntry, 'leastOrders' | 'parameters' | 'equation'>,
  parameters: string[],
  equation: ReturnType<FamilyEntry['equation']>,
): FamilyEntry {
  return { ...traits, leastOrders: {}, firstOrder: true, parameters: () => parameters, equation: () => equation };
}

/** How many periods HAR's daily, weekly and monthly means cover. */
export const HAR_SPANS = [1, 5, 22];

const [VARIANCE, LOG_VARIANCE] = ['σ^{2}_{t}', 'ln σ^{2}_{t}'];

export const FIRST_ORDER_FAMILIES = {
  ngarch: entry(
    {
      label: 'NGARCH',
      group: 'Falls and rises differ',
      purpose: 'Volatility is least after a small rise, not after no change; usual in option pricing.',
    },
    ['omega', 'arch1', 'leverage1', 'garch1'],
    { left: VARIANCE, terms: ['omega', 'arch1 (e_{t−1} − leverage1 σ_{t−1})^{2}', 'garch1 σ^{2}_{t−1}'] },
  ),
  'score-egarch': entry(
    {
      label: 'Score-driven EGARCH',
      group: 'Falls and rises differ',
      purpose: 'For series with outliers: one jump moves volatility little, and the forecast exists under heavy tails.',
      inLogs: true,
      canCollapse: true,
      defaultDistribution: 't',
      onlyDefault: true,
    },
    ['omega', 'arch1', 'leverage1', 'garch1'],
    {
      left: LOG_VARIANCE,
      terms: ['omega', 'arch1 u_{t−1}', 'leverage1 sign(z_{t−1}) (u_{t−1} + 1)', 'garch1 ln σ^{2}_{t−1}'],
      where: 'u_{t} = (shape + 1) z^{2}_{t} / (shape − 2 + z^{2}_{t}) − 1',
    },
  ),
  component: entry(
    {
      label: 'Component GARCH',
      group: 'Long memory',
      purpose: 'A quick part about a slowly moving level, for forecasts some months ahead.',
    },
    ['omega', 'arch1', 'garch1', 'trendPersistence', 'trendArch'],
    {
      left: VARIANCE,
      terms: ['q_{t}', 'arch1 (e^{2}_{t−1} − q_{t−1})', 'garch1 (σ^{2}_{t−1} − q_{t−1})'],
      where: 'q_{t} = omega + trendPersistence q_{t−1} + trendArch (e^{2}_{t−1} − σ^{2}_{t−1})',
    },
  ),
  figarch: entry(
    {
      label: 'FIGARCH',
      group: 'Long memory',
      purpose: 'GARCH whose shocks fade slowly, over 1,000 lags. It needs some thousands of returns.',
      neverStationary: 'has no finite variance by design. Use component GARCH',
    },
    ['omega', 'arch1', 'memory', 'garch1'],
    {
      left: VARIANCE,
      terms: ['omega', 'garch1 σ^{2}_{t−1}', '(1 − garch1 L − (1 − phi L) (1 − L)^{memory}) e^{2}_{t}'],
      where: 'phi = arch1 + garch1 − memory',
    },
  ),
  realised: entry(
    {
      label: 'Realised GARCH',
      group: 'With realised variance',
      purpose: "Follows a realised variance or the day's range, and so reacts sooner than squared returns allow.",
      inLogs: true,
      neverStationary: "isn't held to a finite variance. Drop the constraint",
    },
    ['omega', 'arch1', 'garch1', 'measureLevel', 'measureSlope', 'measureLeverage', 'measureMagnitude', 'measureSd'],
    {
      left: LOG_VARIANCE,
      terms: ['omega', 'arch1 ln x_{t−1}', 'garch1 ln σ^{2}_{t−1}'],
      where:
        'ln x_{t} = measureLevel + measureSlope ln σ^{2}_{t} + measureLeverage z_{t} + measureMagnitude (z^{2}_{t} − 1) + measureSd N_{t}',
    },
  ),
  har: entry(
    {
      label: 'HAR',
      group: 'With realised variance',
      purpose: 'Regresses realised variance on its last day, week and month: the usual benchmark for intraday data.',
      neverStationary: 'is fitted by unconstrained least squares. Drop the constraint',
    },
    ['omega', 'daily', 'weekly', 'monthly', 'scale', 'floor', 'dispersion'],
    {
      left: VARIANCE,
      terms: ['scale max(floor, m_{t})'],
      where:
        'm_{t} = omega + daily x_{t−1} + weekly (x_{t−1} + … + x_{t−5}) / 5 + monthly (x_{t−1} + … + x_{t−22}) / 22',
    },
  ),
  ewma: entry(
    {
      label: 'EWMA',
      group: 'Baselines',
      purpose: 'A moving average of squared returns, whose forecast is flat. A decay of 0.94 is RiskMetrics.',
      neverStationary: 'has a unit root by design. Use GARCH',
    },
    ['decay'],
    { left: VARIANCE, terms: ['decay σ^{2}_{t−1}', '(1 − decay) e^{2}_{t−1}'] },
  ),
};
