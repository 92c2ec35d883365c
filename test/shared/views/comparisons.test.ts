import { describe, expect, it } from 'vitest';
import { modelSchema } from '@shared/models/spec';
import type { FitRun } from '@shared/records';
import type { Candidate, SelectionResult } from '@shared/results/selection';
import { comparisonTable, DIFFERENT_OBSERVATIONS_NOTE, onSameObservations } from '@shared/views/fit/comparison-table';
import { candidatesTable } from '@shared/views/fit/selection-table';
import { DATA, fitRun, parameter, textsOf } from './examples';

describe('candidates', () => {
  const candidate = (title: string, aic: number, bic: number, status: Candidate['status'] = 'converged'): Candidate => {
    const criteria = { aic, bic, hq: 0 };
    return {
      rank: null,
      title,
      model: modelSchema.parse({}),
      status,
      logLikelihood: 1,
      parameterCount: 4,
      criteria,
      warnings: [],
    };
  };
  const candidates = [
    candidate('stuck', 1, 1, 'not-converged'),
    candidate('small', 12, 20),
    candidate('large', 10, 23.5),
  ];
  const selection: SelectionResult = {
    id: 1,
    kind: 'selection',
    data: fitRun().result.data,
    n: 3,
    criterion: 'bic',
    candidates,
  };
  const ranking = (criterion?: 'aic'): string[][] =>
    candidatesTable(selection, criterion).rows.map((row) => [0, 1, 7, 8].map((at) => row[at].text));

  it('never ranks a fit that did not converge, however good its criterion looks', () => {
    expect(ranking()).toEqual([
      ['1', 'small', '0.00', ''],
      ['2', 'large', '3.50', ''],
      ['–', 'stuck', '–', 'Not converged'],
    ]);
  });

  it('ranks again by another criterion', () => {
    expect(ranking('aic').slice(0, 2)).toEqual([
      ['1', 'large', '0.00', ''],
      ['2', 'small', '2.00', ''],
    ]);
  });
});

describe('runs side by side', () => {
  const better = { id: 2, criteria: { aic: -20, bic: -18, hq: -19 } };
  const aicTones = (runs: FitRun[]): unknown[] | undefined =>
    comparisonTable(runs)
      .rows.find(([{ text }]) => text === 'AIC')
      ?.slice(1)
      .map(({ tone }) => tone);

  it('marks the best criterion among converged fits of the same returns', () => {
    expect(aicTones([fitRun(), fitRun(better)])).toEqual([undefined, 'best']);
    expect(aicTones([fitRun(), fitRun({ ...better, status: 'not-converged' })])).not.toContain('best');
  });

  it('names no winner where a lagged regressor cost an observation', () => {
    const runs = [fitRun(), fitRun({ ...better, n: 2 })];
    expect(aicTones(runs)).toEqual(['muted', 'muted']);
    expect(comparisonTable(runs).notes).toContain(DIFFERENT_OBSERVATIONS_NOTE);
  });

  it('tells apart other returns of the same name, dates and length', () => {
    const other = { ...DATA, series: [{ ...DATA.series[0], returns: [0.01, -0.02, 0.04] }] };
    expect(onSameObservations([fitRun(), fitRun({}, other)])).toBe(false);
  });

  it('says which run was annualised how, where they differ', () => {
    const monthly = { ...DATA, frequency: { label: 'monthly', periodsPerYear: 12, assumed: false } };
    expect(comparisonTable([fitRun(), fitRun({ id: 2 }, monthly), fitRun({ id: 3 })]).notes.slice(-2)).toEqual([
      '#1, #3: Annualised at 256 periods a year.',
      '#2: Annualised at 12 periods a year.',
    ]);
  });

  it('keeps the coefficients of different regressors on different rows', () => {
    const on = (regressor: string): FitRun =>
      fitRun({ parameters: { meanX1: parameter(0.5, { regressor, se: 0.1 }) } });
    const rows = textsOf(comparisonTable([on('VIX'), on('Monday')]));
    expect([rows['meanX1 (VIX)'], rows['meanX1 (Monday)']]).toEqual([
      ['0.50000 (0.100)', ''],
      ['', '0.50000 (0.100)'],
    ]);
  });
});
