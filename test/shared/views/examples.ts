import type { ImportedData } from '@shared/import';
import { modelSchema } from '@shared/models/spec';
import type { FitRun } from '@shared/records';
import type { FitResult, ParameterEstimate } from '@shared/results/fit';
import { cellText, type TableDescription } from '@shared/views/tables/table';

/** 256 periods a year, whose root is 16, keep the expected figures easy to work out by hand. */
export const DATA: ImportedData = {
  sources: ['prices.csv'],
  series: [
    {
      name: 'Close',
      dates: ['2020-01-02', '2020-01-03', '2020-01-06'],
      prices: [100, 101, 99, 102],
      returns: [0.01, -0.02, 0.03],
    },
  ],
  unit: 'fraction',
  frequency: { label: 'daily', periodsPerYear: 256, assumed: false },
  columns: [],
  findings: [],
  notes: [],
};

export function parameter(estimate: number, rest: Partial<ParameterEstimate> = {}): ParameterEstimate {
  return {
    role: 'estimated',
    estimate,
    se: null,
    nullValue: 0,
    z: null,
    pValue: null,
    lower: null,
    upper: null,
    ...rest,
  };
}

export function fitRun(changes: Partial<FitResult> = {}, data = DATA): FitRun {
  const { sources, series, unit, frequency } = data;
  const result: FitResult = {
    id: 1,
    kind: 'fit',
    data: {
      sources,
      series: 'Close',
      from: null,
      to: series[0].dates?.at(-1) ?? null,
      unit,
      frequency,
      findings: [],
      notes: [],
    },
    status: 'converged',
    model: modelSchema.parse({}),
    estimator: 'mle',
    standardErrors: 'robust',
    n: 3,
    logLikelihood: 1234.567,
    parameterCount: 5,
    criteria: { aic: -10, bic: -8, hq: -9 },
    parameters: {},
    covariance: null,
    persistence: 0.5,
    halfLife: 1,
    longRunVolatility: 0.0125,
    conditions: [],
    roots: [],
    diagnostics: [],
    warnings: [],
    convergence: { starts: 1, evaluations: 1, remainingGain: 0 },
    ...changes,
  };
  const correlogram = { acf: [0.2, -0.1], pacf: [0.2, -0.15], band: 0.05 };
  const curve = { x: [-0.02, 0.02], y: [0.03, 0.01] };
  const details = {
    volatility: [0.01, 0.02, 0.005].slice(-result.n),
    standardisedResiduals: [1, -1, 6].slice(-result.n),
    correlograms: { residuals: correlogram, squares: correlogram },
    quantiles: curve,
    histogram: { bars: curve, density: curve },
    newsImpact: curve,
  };
  const { id, status } = result;
  return {
    id,
    kind: 'fit',
    name: 'Fit',
    series: 'Close',
    createdAt: '',
    status,
    warningCount: 0,
    version: '',
    data,
    result,
    details,
  };
}

/** The texts of a table's rows, by each row's first cell. */
export function textsOf({ rows }: TableDescription): Record<string, string[]> {
  return Object.fromEntries(rows.map(([name, ...cells]) => [cellText(name), cells.map(cellText)]));
}
