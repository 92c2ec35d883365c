/** Null unless the whole text is one finite decimal number: "0,5" must not be read as 0, nor "" as 0. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replaceAll('−', '-');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return null;
  return Number.isFinite(Number(plain)) ? Number(plain) : null;
}

export const NOT_A_NUMBER = 'Enter a number, such as 0.95.';

export function wholeNumbers(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}
