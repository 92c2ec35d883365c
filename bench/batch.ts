// Times `vollab batch` with GJR on 500 simulated series of 2,500 days: as a folder, a wide file and a long file.
// Usage: npm run bench -- batch
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, vollab, written } from './product';
import { rounded } from './timing';

const SERIES = 500;
const DAYS = 2500;
const DAY = 86_400_000;
const TRUTH = {
  model: { family: 'gjr', distribution: 't' },
  parameters: { mean: 3e-4, omega: 3e-6, arch1: 0.03, leverage1: 0.1, garch1: 0.9, shape: 7 },
};

const process = written('process.json', JSON.stringify({ assets: [TRUTH] }));
const { output } = vollab('simulate', process, '--length', String(DAYS + 1), '--paths', String(SERIES));
const [, ...lines] = output.trim().split('\n');
const returns = lines.map((line) => line.split(',').slice(-SERIES).map(Number));
const names = Array.from({ length: SERIES }, (_, i) => `S${String(i).padStart(3, '0')}`);
const prices = names.map((_, i) => {
  let price = 100;
  return [price, ...returns.map((row) => (price *= Math.exp(row[i])))].map((value) => value.toPrecision(7));
});
const dates = Array.from({ length: 2 * DAYS }, (_, day) => new Date(Date.UTC(2015, 0, 1) + day * DAY))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10));

function folder(name: string, days: number): string {
  mkdirSync(join(scratch, name));
  names.forEach((series, i) => {
    const rows = prices[i].slice(0, days + 1).map((price, t) => `${dates[t]},${price}`);
    written(join(name, `${series}.csv`), ['Date,Close', ...rows].join('\n'));
  });
  return join(scratch, name);
}

const used = dates.slice(0, DAYS + 1);
const wide = [['Date', ...names], ...used.map((date, t) => [date, ...prices.map((own) => own[t])])];
const long = [
  'Date,Ticker,Close',
  ...names.flatMap((name, i) => used.map((date, t) => `${date},${name},${prices[i][t]}`)),
];
const files = folder('files', DAYS);
const CASES: Record<string, string[]> = {
  '500 files': ['batch', files, '--model', 'gjr'],
  'an update of them, a day later': ['update', '1', folder('newer', DAYS + 1)],
  'a wide file': ['batch', written('wide.csv', wide.join('\n')), '--all-series', '--model', 'gjr'],
  'a long file': ['batch', written('long.csv', long.join('\n')), '--all-series', '--model', 'gjr'],
  "500 files, Student's t": ['batch', files, '--model', 'gjr', '--dist', 't'],
};

const table = Object.entries(CASES).map(([name, words]) => {
  const { output: printed, seconds, cpuSeconds, megabytes } = vollab(...words, '--json');
  const { rows } = JSON.parse(printed) as { rows: { status: string }[] };
  return [
    name,
    {
      converged: rows.filter(({ status }) => status === 'converged').length,
      seconds: rounded(seconds),
      'CPU seconds': rounded(cpuSeconds),
      megabytes,
    },
  ];
});
console.table(Object.fromEntries(table));
