/** Pale enough at its deepest for text to stay readable. */
const DEEPEST_PERCENT = 36;

/** The background of a heat map's cell, for a value from -1 to 1. */
export function shadeColour(shade: number): string {
  return `color-mix(in srgb, var(--series-${shade < 0 ? 1 : 0}) ${Math.abs(shade) * DEEPEST_PERCENT}%, transparent)`;
}
