import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { csv, priceRows, ROOT, scratchFolders } from '../../fixtures';
import { startNode } from './process';

const home = scratchFolders()();
const file = join(home, 'prices.csv');
writeFileSync(file, csv(priceRows(800)));

const vollab = (line: string) =>
  startNode([join(ROOT, 'bin/vollab.js'), ...line.split(' ').map((word) => (word === 'FILE' ? file : word))], {
    VOLLAB_HOME: home,
  }).ended;
const json = async (line: string) => JSON.parse((await vollab(`${line} --json`)).stdout);

it('every flag of forecast, apply and backtest reaches the run', async () => {
  const settings = { horizon: 4, levels: [0.05, 0.1], paths: 1500, seed: 7 };
  const forecast = await json('forecast FILE --to 2002-12-31 --horizon 4 --level 0.05,0.1 --paths 1500 --seed 7');
  expect(forecast).toMatchObject({ id: 1, n: 751, ...settings });
  expect(await json('apply 1 FILE --refit')).toMatchObject({ ...settings, basis: { refitted: true, newReturns: 48 } });
  const flags = '--window 600 --window-kind expanding --refit-every 100 --level 0.05 --method historical --seed 3';
  expect(await json(`backtest FILE --model garch ${flags} --independent-refits`)).toMatchObject({
    ...{ window: 600, windowKind: 'expanding', refitEvery: 100, level: 0.05, method: 'historical', seed: 3 },
    ...{ independentRefits: true, forecasts: 199, recipe: { model: { family: 'garch' } } },
  });
  expect((await vollab('backtest --run 3 --model gjr --window 700')).stdout).toMatch(/Basel traffic light/);
  expect((await vollab('dm-test 3 4')).stdout).toMatch(/QLIKE[^]*99 periods that both forecast/);
  expect(await vollab('forecast FILE --level 99')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/0.01 for/),
  });
});
