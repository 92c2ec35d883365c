import { describe, expect, it } from 'vitest';
import { observe, type Observations } from '@main/api/data/observations';
import type { Regressors } from '@main/api/data/regressors';
import type { ImportedData } from '@shared/import';
import { fiveDays } from '../fixtures';

const withVix = (...values: (number | null)[]): ImportedData => fiveDays([{ name: 'VIX', values }]);
const full = withVix(11, 12, 13, 14, 15);
const inVariance = (column: string, lag = 0): Partial<Regressors> => ({ varianceRegressors: [{ column, lag }] });

function observed(data: ImportedData, regressors: Partial<Regressors>, firstObservation?: number): Observations {
  const source = { data, origin: { type: 'files' as const, files: [] }, firstObservation };
  return observe(source, { meanRegressors: [], varianceRegressors: [], ...regressors });
}

describe('lags', () => {
  it('pair each return with earlier rows, and drop the first returns', () => {
    const regressors = { meanRegressors: [{ column: 'VIX', lag: 2 }], ...inVariance('VIX', 1) };
    const { sample, description, data } = observed(full, regressors);
    expect(sample).toEqual({
      returns: [0.3, 0.4, 0.5],
      meanRegressors: [[11, 12, 13]],
      varianceRegressors: [[12, 13, 14]],
      periodsPerYear: 252,
    });
    expect(description).toMatchObject({ from: '2020-01-06', to: '2020-01-08' });
    expect(description.findings).toMatchObject([
      { severity: 'note', message: expect.stringMatching(/2 returns at the start.*VIX, lag 2/) },
    ]);
    expect(data.series).toEqual(full.series);
  });

  it("don't need the last rows", () => {
    expect(observed(withVix(11, 12, 13, 14, null), inVariance('VIX', 1)).sample.returns).toEqual([0.2, 0.3, 0.4, 0.5]);
  });
});

describe('gaps', () => {
  it('at the ends are trimmed from the sample and the snapshot, with a note', () => {
    const { sample, data } = observed(withVix(null, 12, 13, null, null), inVariance('VIX', 1));
    expect(sample).toMatchObject({ returns: [0.3, 0.4], varianceRegressors: [[12, 13]] });
    expect(data.series[0]).toMatchObject({ returns: [0.2, 0.3, 0.4], prices: [101, 102, 103, 104] });
    expect(data.columns[0].values).toEqual([12, 13, null]);
    expect(data.findings.map(({ message }) => message).join()).toMatch(/2 returns at the start.*1 return at the end/);
  });

  it('inside are refused, naming the column and the date of the missing cell', () => {
    expect(() => observed(withVix(11, 12, null, 14, 15), inVariance('VIX', 1))).toThrow(/"VIX".* on 2020-01-06/);
  });

  it('that leave nothing are refused', () => {
    expect(() => observed(withVix(null, null, null, null, null), inVariance('VIX', 2))).toThrow(/"VIX" has no values/);
    expect(() => observed(full, inVariance('VIX', 5))).toThrow(/"VIX" has no values/);
  });
});

describe('a snapshot', () => {
  const first = observed(withVix(null, 12, 13, 14, null), inVariance('VIX', 1));

  it('gives the same observations, with or without the regressor', () => {
    expect(observed(first.data, inVariance('VIX', 1), 1)).toEqual(first);
    expect(observed(first.data, {}, 1).sample.returns).toEqual(first.sample.returns);
  });

  it('refuses what would change them', () => {
    expect(() => observed(first.data, inVariance('VIX', 2), 1)).toThrow(/no rows early enough/);
    expect(() => observed(first.data, inVariance('VIX', 0), 1)).toThrow(/no value on 2020-01-08/);
    expect(() => observed(first.data, inVariance('Volume'), 1)).toThrow(/no column "Volume" \(it has VIX\)/);
  });
});

describe('weekdays', () => {
  it('come from the dates', () => {
    expect(observed(fiveDays(), inVariance('Monday')).sample.varianceRegressors).toEqual([[0, 0, 1, 0, 0]]);
    expect(observed(fiveDays(), inVariance('thursday', 1)).sample.varianceRegressors).toEqual([[1, 0, 0, 0]]);
  });

  it('give way to a column of the same name', () => {
    const data = fiveDays([{ name: 'Monday', values: [1, 2, 3, 4, 5] }]);
    expect(observed(data, inVariance('Monday')).sample.varianceRegressors).toEqual([[1, 2, 3, 4, 5]]);
  });

  it('are refused without dates, or without such a day', () => {
    const undated = fiveDays();
    undated.series[0].dates = null;
    expect(() => observed(undated, inVariance('Monday'))).toThrow(/needs dates/);
    expect(() => observed(fiveDays(), inVariance('Sunday'))).toThrow(/No return falls on a Sunday/);
  });
});

it('warns of look-ahead only for a column in the variance at lag 0', () => {
  const codes = (regressors: Partial<Regressors>): string[] => observed(full, regressors).warnings.map((w) => w.code);
  expect(codes(inVariance('VIX'))).toEqual(['look-ahead']);
  expect([...codes(inVariance('VIX', 1)), ...codes(inVariance('Monday'))]).toEqual([]);
});

it("turns the importer's graver findings into warnings", () => {
  const data = fiveDays();
  data.findings = [
    { code: 'split', severity: 'warning', message: 'A split?' },
    { code: 'holiday', severity: 'note', message: 'A holiday.' },
  ];
  expect(observed(data, {}).warnings).toEqual([{ code: 'data-quality', message: 'A split?' }]);
});

it('refuses several series', () => {
  const data = fiveDays();
  data.series.push({ ...data.series[0], name: 'Other' });
  expect(() => observed(data, {})).toThrow(/2 series \(Close, Other\).*Choose a single series/);
});
