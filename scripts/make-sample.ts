// Writes resources/simulated-sample.csv: `npx tsx scripts/make-sample.ts`.
import { writeFileSync } from 'node:fs';
import { simulatePaths } from '@main/engine';
import { processSchema } from '@shared/models/process';

const model = { family: 'egarch', distribution: 'ged' };
const parameters = { mean: 0.0003, omega: -0.23, arch1: 0.14, leverage1: -0.11, garch1: 0.975, shape: 1.5 };
const process = processSchema.parse({ assets: [{ model, parameters }] });
const [[returns]] = simulatePaths(process, { length: 2500, burnIn: 1000, paths: 1, seed: 1 });

const day = new Date('2015-01-01');
let price = 100;
const rows = [0, ...returns].map((logReturn) => {
  do day.setUTCDate(day.getUTCDate() + 1);
  while (day.getUTCDay() % 6 === 0);
  price *= Math.exp(logReturn);
  return `${day.toISOString().slice(0, 10)},${price.toFixed(4)}\n`;
});
writeFileSync(new URL('../resources/simulated-sample.csv', import.meta.url), `Date,Close\n${rows.join('')}`);
