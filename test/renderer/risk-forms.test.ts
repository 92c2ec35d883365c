import { expect, it } from 'vitest';
import { backtestSettingsSchema, FORECAST_DEFAULTS } from '@shared/risk/requests';
import {
  backtestDraft,
  forecastDraft,
  readBacktestDraft,
  readForecastDraft,
} from '../../src/renderer/screens/forecast/drafts';

const read = (changes: object) => readForecastDraft({ ...forecastDraft(null), ...changes });

it("untouched forms ask for the contract's defaults", () => {
  expect(read({}).settings).toEqual(FORECAST_DEFAULTS);
  expect(readBacktestDraft(backtestDraft(null)).settings).toEqual(backtestSettingsSchema.parse({}));
});

it('confidences become tail probabilities, and blank weights equal ones', () => {
  expect(read({ levels: '99.9%; 90', holdings: { kind: 'weights', amounts: ['', ' '] } }).settings).toMatchObject({
    levels: [0.001, 0.1],
    weights: [0.5, 0.5],
  });
});

it('amounts of money may have their thousands set off, and a blank one is not held', () => {
  const holdings = { kind: 'positions', amounts: ['1,250,000.50', '−40 000', ''] };
  expect(read({ holdings }).settings).toMatchObject({ positions: [1250000.5, -40000, 0] });
});

it.each([
  { levels: '0.01' },
  { levels: '97,5' },
  { levels: '' },
  { horizon: '1.5' },
  { horizon: '2521' },
  { holdings: { kind: 'weights', amounts: ['1', ''] } },
  { holdings: { kind: 'weights', amounts: ['600000', '400000'] } },
  { holdings: { kind: 'positions', amounts: ['0,5'] } },
])('%j is a problem of its own field', (changes) => {
  const { settings, problems } = read(changes);
  expect([settings, Object.keys(problems)]).toEqual([null, Object.keys(changes)]);
});
