import type { Holdings } from '../results/common';
import type { HoldingsOptions } from './requests';

/** Weights whose sizes add up to more are taken for amounts of money, or for percentages. */
const MOST_LEVERAGE = 20;

export const grossValue = (amounts: number[]): number => amounts.reduce((total, amount) => total + Math.abs(amount), 0);

export const areAmounts = (weights: number[]): boolean => grossValue(weights) > MOST_LEVERAGE;

/** Whether it is one series, held as it stands. */
export const isPlainSeries = ({ weights, positions }: Holdings): boolean =>
  !positions && weights.length === 1 && weights[0] === 1;

/** What to ask for, to hold the same again. */
export function holdingsOptions(holdings: Holdings): HoldingsOptions {
  const { weights, positions, logUnit } = holdings;
  return positions ? { positions, logUnit } : isPlainSeries(holdings) ? {} : { weights };
}
