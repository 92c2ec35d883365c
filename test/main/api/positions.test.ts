import { expect, it } from 'vitest';
import { runOutline } from '@shared/views/outlines';
import { whiteNoise } from '../engine/support';
import { csv, textFile } from '../fixtures';
import { testClient } from './client';

const { ask, failure } = testClient();
const quick = { model: { family: 'garch' }, horizon: 2, paths: 1000, levels: [0.01] } as const;

/** Weekdays from Monday 6 January 2020. */
const dateOf = (row) => new Date(Date.UTC(2020, 0, 6 + row + 2 * Math.floor(row / 5))).toISOString().slice(0, 10);
const NEWS = whiteNoise(603, 5).map((z) => z / 100);
const OWN = whiteNoise(603, 6).map((z) => z / 200);
/** Tokyo hears most of a day's news on the next. */
const SERIES = { York: NEWS, Tokyo: OWN.map((own, t) => own + 0.3 * NEWS[t] + 0.7 * (NEWS[t - 1] ?? 0)) };

function source(names, { rows = 598, times = 1, kind = 'returns' } = {}) {
  const written = (value) => String(kind === 'returns' ? Math.expm1(value) : times * value);
  const lines = NEWS.slice(0, rows).map((_, t) => [dateOf(t), ...names.map((name) => written(SERIES[name][t]))]);
  const file = textFile('markets.csv', csv([['Date', ...names], ...lines]));
  return { type: 'files', files: [file], options: { kind, series: names } } as const;
}

const codes = ({ result }) => result.warnings.map(({ code }) => code);
const moneyOf = ({ result }) => result.risk[0].money.valueAtRisk;

it('loses the same money in whichever unit the returns come, and says when it guessed that', async () => {
  const at = (reading, more = {}) =>
    ask('forecast', { ...quick, source: source(['York'], reading), positions: [-5e5], ...more });
  const known = await at({});
  const guessed = await at({ kind: 'log-returns', times: 100 });
  expect(moneyOf(guessed) / moneyOf(known)).toBeCloseTo(1, 5);
  expect([known, guessed].map((run) => codes(run).includes('assumed-unit'))).toEqual([false, true]);
  expect(runOutline(known).facts[1]).toMatch(/short position of 500,000/);
  expect(moneyOf(await ask('applyRun', { id: guessed.id }))).toBe(moneyOf(guessed));

  const unclear = { ...quick, source: source(['York'], { kind: 'log-returns', times: 14 }), positions: [1] };
  expect(await failure('forecast', unclear)).toMatchObject({ field: 'logUnit' });
});

it("words a short's large log loss as the rise that it is", async () => {
  const run = await ask('forecast', { ...quick, source: source(['York']), weights: [-1], horizon: 60 });
  const loss = Math.max(...run.result.risk.map(({ valueAtRisk }) => valueAtRisk));
  expect(JSON.stringify(runOutline(run))).toContain(`is a loss of ${(100 * Math.expm1(loss)).toFixed(1)}%`);
});

it('shows no percentage for weights that are amounts', async () => {
  const run = await ask('forecast', {
    ...quick,
    source: source(['York', 'Tokyo']),
    correlation: 'ccc',
    weights: [6e5, 4e5],
  });
  expect(codes(run)).toContain('large-weights');
  expect(JSON.stringify(runOutline(run))).not.toMatch(/\d{4}%/);
});

it('warns of different closing hours, which weekly returns mend, and keeps those weeks on newer data', async () => {
  const names = ['York', 'Tokyo'];
  const request = { model: quick.model, correlation: 'adcc', correlationDist: 't', composite: true } as const;
  const daily = await ask('fitCorrelation', { ...request, source: source(names) });
  const weekly = await ask('fitCorrelation', { ...request, source: { type: 'run', id: daily.id, weekly: true } });
  expect([daily, weekly].map((run) => codes(run).includes('asynchronous'))).toEqual([true, false]);
  expect(weekly.result.correlation[0][1]).toBeGreaterThan(daily.result.correlation[0][1] + 0.3);
  const [{ dates, returns }] = weekly.data.series;
  expect([dates.length, dates.at(-1), dates.at(-2)]).toEqual([119, dateOf(597), dateOf(592)]);
  expect(returns.at(-1)).toBeCloseTo(
    NEWS.slice(593, 598).reduce((total, value) => total + value),
    12,
  );

  const applied = await ask('applyRun', {
    id: weekly.id,
    source: source(names, { rows: 603 }),
    paths: 1000,
    horizon: 1,
  });
  expect(applied.result).toMatchObject({ recipe: request, basis: { newReturns: 1 }, data: { to: dateOf(602) } });
  expect(applied.result.fitted.dependence.shape).toBe(weekly.result.dcc.shape);
});

it.each([
  [{ positions: [1, 2], weights: [1, 2], correlation: 'ccc' }, 'weights', /one or the other/],
  [{ positions: [600, 0, 400, 0], correlation: 'ccc' }, 'positions', /4 positions for 2 assets/],
  [{ positions: [0, 0], correlation: 'ccc' }, 'positions', /Every position is 0/],
  [{ correlation: 'ccc', composite: true }, 'composite', /no composite likelihood/],
  [{ correlationDist: 't' }, 'correlation', /Choose a correlation model/],
])('refuses %j', async (more, field, message) => {
  expect(await failure('forecast', { ...quick, source: source(['York', 'Tokyo']), ...more })).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});
