import { describe, expect, it } from 'vitest';
import { equationParts, equationText } from '@shared/views/fit/equation';
import {
  counted,
  formatDate,
  formatFixed,
  formatGrouped,
  formatNearOne,
  formatNumber,
  formatPValue,
} from '@shared/views/text/format';
import { numberCell } from '@shared/views/tables/table';
import { clockTime, formatClockTime } from '@shared/views/charts/timeline';

describe('numbers', () => {
  it.each([0, -0, 7, 999, 1000, -123_456, 1_234_567, 2 ** 53, 1e21, 0.5, -0.2, 1234.567, NaN])(
    'groups %d as Intl does',
    (value) => {
      for (const maximumFractionDigits of [0, 2]) {
        const expected = new Intl.NumberFormat('en-US', { maximumFractionDigits }).format(value);
        expect(formatGrouped(value, maximumFractionDigits)).toBe(expected);
      }
    },
  );

  it.each([
    [0, '0'],
    [0.123456, '0.1235'],
    [-12.3, '-12.30'],
    [0.00012344, '0.0001234'],
    [0.0000012346, '1.235e-6'],
    [9999.6, '10000'],
    [123456.7, '123457'],
    [2.5e12, '2.500e12'],
  ])('writes %d as %s', (value, text) => {
    expect(formatNumber(value)).toBe(text);
  });

  it.each([
    [0.99996, '0.99996'],
    [1.0000004, '1.0000004'],
    [-0.999999, '-0.999999'],
    [0.98764, '0.9876'],
    [1, '1.000'],
    [1 - 1e-16, '1.000'],
  ])('keeps %d on its side of 1, as %s', (value, text) => {
    expect(formatNearOne(value)).toBe(text);
  });

  it('never shows a p-value as zero', () => {
    expect([0, 0.00009, 0.0001, 0.04321, 1].map(formatPValue)).toEqual([
      '<0.0001',
      '<0.0001',
      '0.0001',
      '0.0432',
      '1.0000',
    ]);
  });

  it('drops the sign of what rounds to zero', () => {
    expect([-0.001, -0.006].map((value) => formatFixed(value))).toEqual(['0.00', '-0.01']);
  });

  it('counts with separators and plurals', () => {
    expect([counted(1, 'return'), counted(5030, 'return')]).toEqual(['1 return', '5,030 returns']);
  });

  it.each([null, undefined, NaN, Infinity])('shows %s as a dash, with no value behind it', (value) => {
    expect(numberCell(value, formatNumber)).toEqual({ text: '–', tone: 'muted' });
  });
});

describe('dates', () => {
  it.each([
    ['2020-03-08', Date.UTC(2020, 2, 8), '2020-03-08'],
    ['2020-03-08T02:30:00', Date.UTC(2020, 2, 8, 2, 30), '2020-03-08 02:30'],
    ['2020-03-08T23:59:10-05:00', Date.UTC(2020, 2, 8, 23, 59, 10), '2020-03-08 23:59:10'],
    ['1926-07-01T09:00:00.250Z', Date.UTC(1926, 6, 1, 9, 0, 0, 250), '1926-07-01 09:00:00.250'],
  ])('keeps the clock time of %s', (iso, time, text) => {
    expect(clockTime(iso)).toBe(time);
    expect(formatClockTime(time)).toBe(text);
  });

  it('keeps the zone that a time was written in', () => {
    expect(formatDate('2020-01-02T09:30:00Z')).toBe('2020-01-02 09:30 UTC');
    expect(formatDate('2020-01-02T09:30:00-05:00')).toBe('2020-01-02 09:30-05:00');
  });

  it('leaves out seconds only when they are zero', () => {
    expect(['2020-01-02T09:30:00', '2020-01-02T09:00:05'].map(formatDate)).toEqual([
      '2020-01-02 09:30',
      '2020-01-02 09:00:05',
    ]);
  });
});

describe('equations', () => {
  it('splits a line at its scripts', () => {
    expect(equationParts('σ^{2}_{t} = omega')).toEqual([
      { text: 'σ', position: 'base' },
      { text: '2', position: 'super' },
      { text: 't', position: 'sub' },
      { text: ' = omega', position: 'base' },
    ]);
  });

  it('writes a line as plain text', () => {
    expect(equationText('σ^{power}_{t} = arch1 e^{2}_{t−1}')).toBe('σ^power[t] = arch1 e²[t−1]');
  });
});
