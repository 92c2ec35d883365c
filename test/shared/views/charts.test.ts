import { describe, expect, it } from 'vitest';
import { seriesCharts } from '@shared/views/data/charts';
import { newsImpactChart, residualCorrelograms, rootsChart } from '@shared/views/fit/diagnostic-charts';
import { volatilityChart, volatilityOverlay } from '@shared/views/fit/volatility-chart';
import { DATA, fitRun } from './examples';

const DAYS = [2, 3, 6].map((day) => Date.UTC(2020, 0, day));
const UNDATED = { ...DATA, series: [{ ...DATA.series[0], dates: null }] };

describe('volatility', () => {
  it('is annualised in percent, on its dates, with the long-run level', () => {
    const { y, traces, caption } = volatilityChart(fitRun());
    expect(y.label).toBe('Annualised volatility (%)');
    expect(traces[0]).toMatchObject({ x: DAYS, y: [16, 32, 8] });
    expect(traces[1].y).toEqual([20, 20]);
    expect(caption).toContain('On 2020-01-06 it was 8.000%.');
  });

  it('stays in the units of returns that were taken as given', () => {
    const { y, traces } = volatilityChart(fitRun({}, { ...DATA, unit: 'as-given' }));
    expect(y.label).toBe('Annualised volatility (units of the returns)');
    expect(traces[0].y).toEqual([0.16, 0.32, 0.08]);
  });

  it('ends with the data where a lagged regressor dropped the first return', () => {
    expect(volatilityChart(fitRun({ n: 2 })).traces[0]).toMatchObject({ x: DAYS.slice(1), y: [32, 8] });
    expect(volatilityChart(fitRun({ n: 2 }, UNDATED)).traces[0].x).toEqual([2, 3]);
  });

  it('quotes no figure from a fit that did not converge', () => {
    const { caption, traces } = volatilityChart(fitRun({ status: 'not-converged' }));
    expect(caption).not.toContain('%');
    expect(traces[0].label).toContain('not converged');
  });

  it('is overlaid only on axes that fit it, and the caption names the rest', () => {
    const runs = [
      fitRun(),
      fitRun({ id: 2, n: 2 }),
      fitRun({ id: 3 }, UNDATED),
      fitRun({ id: 4 }, { ...DATA, unit: 'as-given' }),
    ];
    const { traces, caption } = volatilityOverlay(runs);
    expect(traces.map(({ x }) => x)).toEqual([DAYS, DAYS.slice(1)]);
    expect(caption).toMatch(/Not drawn.*#3 Fit; #4 Fit\.$/);
    expect(caption).not.toContain('units of the returns');
  });
});

it('puts each price on the date of the return that ends with it', () => {
  const [prices, returns] = seriesCharts(DATA.series[0], DATA);
  expect(prices.traces[0]).toMatchObject({ x: DAYS, y: [101, 99, 102] });
  expect(returns.traces[0]).toMatchObject({ x: DAYS, y: [1, -2, 3] });
});

it('annualises the response of the news impact curve, but not its shock', () => {
  expect(newsImpactChart(fitRun()).traces[0]).toMatchObject({ x: [-2, 2], y: [48, 16] });
});

it('draws correlograms from lag 1, between their bands', () => {
  const { title, traces } = residualCorrelograms(fitRun())[1];
  expect(title).toBe('PACF of z');
  expect(traces[0]).toMatchObject({ x: [1, 2], y: [0.2, -0.15] });
  expect(traces.slice(1).map(({ y }) => y[0])).toEqual([0.05, -0.05]);
});

it('keeps an explosive root in view', () => {
  const { x, y } = rootsChart([{ polynomial: 'ar', roots: [{ real: 0, imaginary: 2.5, modulus: 2.5 }] }]);
  expect([x.range, y.range]).toEqual([
    [-3, 3],
    [-3, 3],
  ]);
});
