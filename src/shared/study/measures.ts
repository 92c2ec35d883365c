// What a study can measure besides its estimates. Each costs time, so each is asked for.
import type { Study } from './schema';

export const MEASURES = {
  persistence: 'persistence and half-life',
  wald: 'Wald test',
  'likelihood-ratio': 'likelihood-ratio test',
  'residual-tests': 'residual tests',
  selection: 'choice by AIC and BIC',
  'forecast-loss': 'forecast loss',
};
export type MeasureName = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

/** The quantities that measures bring. */
const MEASURED_BY = new Map<string, MeasureName>([
  ['persistence', 'persistence'],
  ['halfLife', 'persistence'],
  ['forecastLoss', 'forecast-loss'],
]);

export const measureBehind = (quantity: string): MeasureName | undefined =>
  MEASURED_BY.get(quantity.replace(/^asset\d+\./, ''));

/** Those stated, and those whose quantities the study names. */
export function measuresOf({
  measures = [],
  focus,
  nullValues,
}: Pick<Study, 'measures' | 'focus' | 'nullValues'>): MeasureName[] {
  const implied = [...focus, ...Object.keys(nullValues)].map(measureBehind);
  return MEASURE_NAMES.filter((name) => measures.includes(name) || implied.includes(name));
}

export const HYPOTHESIS_TESTS = { wald: 'Wald', 'likelihood-ratio': 'Likelihood ratio' };

/** By the names that a fit's diagnostics have. */
export const RESIDUAL_TESTS = {
  'ljung-box': 'Ljung-Box on z',
  'ljung-box-squared': 'Ljung-Box on z²',
  'arch-lm': 'ARCH-LM',
  'li-mak': 'Li-Mak',
  'sign-bias-joint': 'Sign bias',
  nyblom: 'Nyblom stability',
  'jarque-bera': 'Jarque-Bera',
  'goodness-of-fit': 'Goodness of fit',
};
export const TESTS = { ...HYPOTHESIS_TESTS, ...RESIDUAL_TESTS };
export type TestName = keyof typeof TESTS;

export const CRITERIA = ['aic', 'bic'] as const;
export type Criterion = (typeof CRITERIA)[number];

/** How many one-step forecasts follow each sample. */
export const FORECAST_PERIODS = 250;

export const periodsAhead = (study: Study): number =>
  measuresOf(study).includes('forecast-loss') ? FORECAST_PERIODS : 0;

/** The usual levels, and the study's own. */
export const levelsOf = (level: number): number[] => [...new Set([0.01, 0.05, 0.1, level])].sort((a, b) => a - b);
