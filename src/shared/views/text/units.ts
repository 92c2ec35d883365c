import type { Finding, Frequency, ReturnUnit } from '../../import';
import { numberCell, type Cell } from '../tables/table';
import { counted, formatGrouped, formatNumber } from './format';

/** What it takes to put a return or a volatility in the reader's units. */
export interface Units {
  unit: ReturnUnit;
  frequency: Frequency;
  findings?: Finding[];
}

/** What one value of the series is. */
export function returnName({ findings }: Units): string {
  return findings?.some(({ code }) => code === 'differences') ? 'Change' : 'Log return';
}

/** In percent where the unit is known; otherwise as it stands. */
export function displayed(value: number, { unit }: Units): number {
  return unit === 'fraction' ? value * 100 : value;
}

/** One period's volatility as a year's, in displayed units. */
export function annualised(volatility: number, units: Units): number {
  return displayed(volatility * Math.sqrt(units.frequency.periodsPerYear), units);
}

/** An axis label, such as "Log return (%)". */
export function withUnit(quantity: string, { unit }: Units): string {
  return `${quantity} (${unit === 'fraction' ? '%' : 'units of the returns'})`;
}

export function returnCell(value: number, units: Units): Cell {
  return displayedCell(displayed(value, units), units);
}

export function annualisedCell(volatility: number | null, units: Units): Cell {
  return displayedCell(volatility === null ? null : annualised(volatility, units), units);
}

function displayedCell(value: number | null, { unit }: Units): Cell {
  return numberCell(value, (shown) => `${formatNumber(shown)}${unit === 'fraction' ? '%' : ''}`);
}

export function annualisationNote({ unit, frequency }: Units): string {
  const periods = formatGrouped(Number(frequency.periodsPerYear.toFixed(2)), 2);
  const assumed = frequency.assumed ? ' (assumed: the data have no dates to tell)' : '';
  const asGiven = unit === 'as-given' ? ' Volatility is in the units of the returns.' : '';
  return `Annualised at ${periods} periods a year${assumed}.${asGiven}`;
}

/** Such as "5,030 daily returns". */
export function countedReturns(n: number, { label, assumed }: Frequency): string {
  return counted(n, assumed ? 'return' : `${label} return`);
}

const PERIODS: Partial<Record<string, string>> = {
  daily: 'days',
  weekly: 'weeks',
  monthly: 'months',
  quarterly: 'quarters',
};

/** The unit of a half-life, such as "days". */
export function periodsName({ label, assumed }: Frequency): string {
  return (assumed ? undefined : PERIODS[label]) ?? 'periods';
}
