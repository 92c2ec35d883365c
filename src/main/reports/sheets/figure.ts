import type { Cell } from '@shared/views/tables/table';

/** A cell's number for a spreadsheet: unrounded, and in the unit that its text shows. */
export interface Figure {
  /** 18.2 for "18.2%". */
  value: number;
  isPercent: boolean;
  /** Excel's code for showing it as the text does. */
  format: string;
}

const NUMBER = /^(<?)([+-]?[\d,]+(?:\.(\d+))?(?:e([+-]?\d+))?)(%?)$/;

/** Null where the text says more than a number would, or doesn't show the cell's value: then the text must stand. */
export function figureOf({ text, value }: Cell): Figure | null {
  const parts = NUMBER.exec(text.replaceAll('−', '-'));
  if (value === undefined || !parts) return null;
  const [, below, digits, decimals = '', exponent, percent] = parts;
  const shown = Number(digits.replaceAll(',', ''));
  const lastPlace = 10 ** (Number(exponent ?? 0) - decimals.length);
  // A percentage's value may be kept as a fraction or in percent. Where both would round to the text, it can't be told.
  const readings = new Set(percent ? [value, Number((100 * value).toPrecision(15))] : [value]);
  const agreeing = [...readings].filter((reading) =>
    below ? reading < shown : Math.abs(reading - shown) <= 0.51 * lastPlace,
  );
  if (agreeing.length !== 1) return null;
  const code = `${digits.includes(',') ? '#,##0' : '0'}${decimals && `.${'0'.repeat(decimals.length)}`}`;
  const format = below ? '0.0E+00' : `${code}${exponent ? 'E+00' : ''}`;
  return { value: agreeing[0], isPercent: percent !== '', format: format + percent };
}
