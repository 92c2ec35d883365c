import { describe, expect, it } from 'vitest';
import { measureOf, usableMeasure } from '@main/api/data/measure';
import { comparisonDoubt } from '@shared/views/fit/comparison-table';
import { SP500 } from '../../e2e/support/files';
import { expectNear } from '../engine/support';
import { fileSource, testClient } from './client';

const { ask, failure } = testClient();
const ROWS = String(SP500)
  .trim()
  .split('\n')
  .map((line) => line.split(',').slice(0, 6));
const prices = (to) => fileSource(ROWS.slice(0, to), {});
const HAR = { family: 'har' };

describe('a range measure', () => {
  const logs = (...levels) => levels.map((level) => Math.log(level / 102));
  // From a close of 100: an ordinary bar, one whose high is below its close, a missing one, and a flat one.
  const data = {
    series: [
      {
        returns: [Math.log(1.02), Math.log(1.02), 0.03, 0],
        bars: {
          open: [...logs(101, 101), null, 0],
          high: [...logs(104, 101.5), null, 0],
          low: [...logs(99, 99), null, 0],
        },
      },
    ],
  };
  const ln = Math.log;

  it.each([
    ['parkinson', ln(104 / 99) ** 2 / (4 * ln(2))],
    ['garman-klass', ln(104 / 99) ** 2 / 2 - (2 * ln(2) - 1) * ln(102 / 101) ** 2],
    ['rogers-satchell', ln(104 / 101) * ln(104 / 102) + ln(99 / 101) * ln(99 / 102)],
  ])('by %s adds the overnight gap', (name, expected) => {
    expectNear(measureOf(data, name).values[0], expected + ln(1.01) ** 2, 1e-12);
  });

  it('widens, stands in and raises, and says so', () => {
    const { measure, warnings } = usableMeasure(measureOf(data, 'parkinson'), 'parkinson', { start: 0, end: 4 });
    const widened = ln(102 / 99) ** 2 / (4 * ln(2)) + ln(1.01) ** 2;
    [widened, 0.0009, widened].forEach((expected, t) => expectNear(measure[t + 1], expected, 1e-12));
    expect(warnings.map(({ code }) => code)).toEqual(Array(3).fill('data-quality'));
  });
});

it("a HAR run is repeated from its own data, and its likelihood isn't compared", async () => {
  const first = await ask('fit', { source: prices(600), model: HAR });
  const again = await ask('fit', { source: { type: 'run', id: first.id }, model: HAR });
  expect(again.result.parameters).toEqual(first.result.parameters);
  expect(comparisonDoubt([first, again])).toMatch(/cannot be compared/);
  const refused = await failure('select', { source: prices(600), grid: { families: ['garch', 'realised'] } });
  expect(refused.message).toMatch(/joint with its measure/);
});

it.each(['har', 'realised'])('a backtest of %s knows each measure only after its period', async (family) => {
  const { details } = await ask('backtest', { source: prices(700), model: { family }, window: 500, refitEvery: 200 });
  const first = await ask('forecast', { source: prices(502), model: { family }, horizon: 1 });
  const later = await ask('applyRun', { id: first.id, source: prices(532) });
  expectNear(first.result.variance[0], details.volatility[0] ** 2, 1e-9);
  expectNear(later.result.variance[0], details.volatility[30] ** 2, 1e-6);
});
