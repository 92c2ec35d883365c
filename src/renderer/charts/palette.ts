import type { Trace } from '@shared/views/charts/chart';

const SERIES_COLOURS = 6;

/** The variable of theme.css that holds a trace's colour. */
export function colourVariable(colour: Trace['colour']): string {
  return colour === 'guide' ? '--muted' : `--series-${colour % SERIES_COLOURS}`;
}

/** A canvas can't use CSS variables, so it is given their present values. */
export function themeValue(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}
