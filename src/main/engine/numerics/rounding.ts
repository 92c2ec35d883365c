// |x| with its corner replaced by a parabola inside (−width, width). Outside it is exactly |x|, so an optimum away
// from every corner is untouched, while one on a corner gets a gradient that passes through zero.

/** A width too small to change a value, which still keeps the slope at 0 defined. */
export const NO_ROUNDING = 1e-100;

export function roundedSign(x: number, width: number): number {
  const size = Math.abs(x);
  return x / (size < width ? width : size);
}
