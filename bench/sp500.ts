import { readFileSync } from 'node:fs';

/** Daily closes of the S&P 500, 2000 to April 2020, from vega-datasets. Run from the project's root. */
export function sp500Prices(): number[] {
  const [header, ...rows] = readFileSync('node_modules/vega-datasets/data/sp500-2000.csv', 'utf8').trim().split('\n');
  const column = header.split(',').indexOf('adjclose');
  return rows.map((row) => Number(row.split(',')[column]));
}

export function sp500Returns(): number[] {
  const prices = sp500Prices();
  return prices.slice(1).map((price, t) => Math.log(price / prices[t]));
}
