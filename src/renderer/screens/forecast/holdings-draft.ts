// What is held, as typed.
import type { Holdings } from '@shared/results/common';
import { areAmounts, isPlainSeries } from '@shared/risk/holdings';
import type { HoldingsOptions } from '@shared/risk/requests';
import { parseNumber } from '../../model-form/numbers';

export interface HoldingsDraft {
  kind: 'weights' | 'positions';
  /** One for each series. */
  amounts: string[];
  logUnit: NonNullable<Holdings['logUnit']> | '';
}

/** Blank, unless a run held something. A series alone is offered a position in money. */
export function holdingsDraft(count: number, held?: Holdings): HoldingsDraft {
  if (!held || isPlainSeries(held))
    return { kind: count > 1 ? 'weights' : 'positions', amounts: Array.from({ length: count }, () => ''), logUnit: '' };
  const { weights, positions, logUnit = '' } = held;
  return { kind: positions ? 'positions' : 'weights', amounts: (positions ?? weights).map(String), logUnit };
}

/** Thousands may be set off by commas or spaces. */
export function parseAmount(text: string): number | null {
  const isGrouped = /^[+−-]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?$/.test(text.trim());
  return parseNumber(isGrouped ? text.replace(/[, ]/g, '') : text);
}

/** What to ask for, or else the problem. All blank is equal weights, and one blank among positions is 0. */
export function readHoldings({ kind, amounts, logUnit }: HoldingsDraft): HoldingsOptions | string {
  const isBlank = (text: string): boolean => text.trim() === '';
  if (amounts.length === 0) return {};
  if (amounts.every(isBlank)) return { weights: amounts.map(() => 1 / amounts.length) };
  if (kind === 'positions') {
    const positions = amounts.map((text) => (isBlank(text) ? 0 : (parseAmount(text) ?? NaN)));
    return positions.some(Number.isNaN)
      ? 'Enter an amount, such as 250,000.'
      : { positions, logUnit: logUnit || undefined };
  }
  const weights = amounts.map((text) => parseAmount(text) ?? NaN);
  if (weights.some(Number.isNaN)) return 'Give every asset a number, such as 0.6, or leave them all blank.';
  return areAmounts(weights) ? 'These look like amounts. Choose Money, or enter shares such as 0.6.' : { weights };
}
