import { describe, expect, it } from 'vitest';
import type { TestResult } from '@shared/results/common';
import { summaryStatisticsTable } from '@shared/views/data/tables';
import {
  conditionsTable,
  estimatesTable,
  fitSummaryTable,
  NOT_CONVERGED_NOTE,
  rootsTable,
} from '@shared/views/fit/tables';
import { testsTable } from '@shared/views/fit/test-table';
import { DATA, fitRun, parameter, textsOf } from './examples';

describe('the summary of a fit', () => {
  it('annualises fractions in percent: 0.0125 × 16 is 20%', () => {
    const rows = textsOf(fitSummaryTable(fitRun().result));
    expect(rows['Long-run volatility']).toEqual(['20.00%', 'annualised']);
    expect(rows['Half-life']).toEqual(['1.00', 'days']);
    expect(rows['Log-likelihood'][0]).toBe('1234.57');
  });

  it('leaves returns of unknown unit as they are, and says what it assumed', () => {
    const frequency = { label: 'daily', periodsPerYear: 256, assumed: true };
    const table = fitSummaryTable(fitRun({ longRunVolatility: 1.25 }, { ...DATA, unit: 'as-given', frequency }).result);
    expect(textsOf(table)['Long-run volatility'][0]).toBe('20.00');
    expect(textsOf(table)['Half-life'][1]).toBe('periods');
    expect(table.notes.join()).toMatch(/256 periods a year \(assumed.*units of the returns/);
  });

  it('annualises by the frequency: 0.05 × √12 is 17.32%', () => {
    const frequency = { label: 'monthly', periodsPerYear: 12, assumed: false };
    const rows = textsOf(fitSummaryTable(fitRun({ longRunVolatility: 0.05 }, { ...DATA, frequency }).result));
    expect([rows['Long-run volatility'][0], rows['Half-life'][1]]).toEqual(['17.32%', 'months']);
  });

  it('shows no figure where none exists', () => {
    const rows = textsOf(fitSummaryTable(fitRun({ longRunVolatility: null, halfLife: null }).result));
    expect([rows['Long-run volatility'][0], rows['Half-life'][0]]).toEqual(['–', '–']);
  });
});

describe('the estimates', () => {
  const { result } = fitRun({
    parameters: {
      skew: parameter(0.9, { se: 0.05, nullValue: 1, z: -2, pValue: 0.0455, lower: 0.802, upper: 0.998 }),
      arch1: parameter(0, { role: 'at-bound' }),
      meanX1: parameter(0.25, { role: 'fixed', regressor: 'VIX, lag 1' }),
    },
  });

  it('marks parameters that were not freely estimated', () => {
    expect(textsOf(estimatesTable(result))).toEqual({
      skew: ['0.90000', '0.05000', '-2.00', '0.0455', '0.8020', '0.9980', 'Skew of the shocks'],
      'arch1 (at bound)': ['0', '–', '–', '–', '–', '–', 'Reaction to a shock'],
      'meanX1 (VIX, lag 1; fixed)': ['0.25000', '–', '–', '–', '–', '–', 'Regressor in the mean'],
    });
  });

  it('names a null value other than 0', () => {
    expect(estimatesTable(result).notes.join()).toContain('against 0, but skew against 1.');
  });

  it.each([estimatesTable, fitSummaryTable])('carry a failure to converge with them', (table) => {
    expect(table({ ...result, status: 'not-converged' }).notes[0]).toBe(NOT_CONVERGED_NOTE);
    expect(table(result).notes).not.toContain(NOT_CONVERGED_NOTE);
  });
});

it('marks a condition that fails, and a root on the circle', () => {
  const conditions = [{ name: 's', label: 'Stationary', rule: 'persistence < 1', value: 1.00002, holds: false }];
  expect(textsOf(conditionsTable({ conditions })).Stationary).toEqual(['fails', '1.00002', 'persistence < 1']);
  const roots = [0.5, 1].map((real) => ({ real, imaginary: 0, modulus: real }));
  const { rows } = rootsTable({ roots: [{ polynomial: 'ar', roots }] });
  expect(rows.map((row) => row[3].tone)).toEqual([undefined, 'concern']);
});

it('gives each test its sentence, and omits a column that no test fills', () => {
  const test: TestResult = {
    test: 'jarque-bera',
    label: 'Jarque-Bera',
    lags: null,
    degreesOfFreedom: 2,
    statistic: 1234.567,
    pValue: 0,
    verdict: 'concern',
    meaning: 'Not normal.',
  };
  const table = testsTable('Tests', [test]);
  expect(table.columns.map(({ label }) => label)).toEqual(['Test', 'df', 'Statistic', 'p-value', 'What it means']);
  expect(textsOf(table)['Jarque-Bera']).toEqual(['2', '1234.57', '<0.0001', 'Not normal.']);
  expect(table.rows[0][4].tone).toBe('concern');
});

it('gives summary statistics in percent, but not the unitless ones', () => {
  const summary = {
    n: 1000,
    mean: 0.0005,
    sd: 0.02,
    minimum: -0.1,
    median: 0,
    maximum: 0.08,
    skewness: -0.5,
    kurtosis: 9,
    zeros: 3,
  };
  const rows = textsOf(summaryStatisticsTable(summary, DATA));
  const shown = ['Mean', 'Standard deviation', 'Volatility', 'Minimum', 'Skewness'].map((name) => rows[name][0]);
  expect(shown).toEqual(['0.050%', '2.000%', '32.000%', '-10.000%', '-0.500']);
});
