import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';

export const SP500 = readFileSync(new URL('../../../node_modules/vega-datasets/data/sp500-2000.csv', import.meta.url));

/** The prices of a GARCH(1,1) process. */
export function simulatedPrices(count: number, seed = 'prices'): string[] {
  const uniform = seedrandom(seed);
  let price = 100;
  let variance = 1e-4;
  return Array.from({ length: count }, () => {
    const shock = Math.sqrt(-2 * variance * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
    variance = 4e-6 + 0.12 * shock ** 2 + 0.84 * variance;
    price *= Math.exp(shock);
    return price.toFixed(4);
  });
}

/** 801 rows on consecutive days from 2020-01-01, with a column of prices for each name. */
export function priceFile(...names: string[]): string {
  const columns = names.map((name) => simulatedPrices(801, name));
  const rows = columns[0].map((_, day) => [
    new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10),
    ...columns.map((prices) => prices[day]),
  ]);
  return [['Date', ...names], ...rows].map((row) => row.join(',')).join('\n');
}
