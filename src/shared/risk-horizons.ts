/** A day, a week, Basel's ten days, a month, a quarter and a year of trading days. */
const LANDMARKS = [1, 5, 10, 22, 63, 252];

/** The horizons that tables show. */
export function tableHorizons(horizon: number): number[] {
  return [...LANDMARKS.filter((landmark) => landmark < horizon), horizon];
}
