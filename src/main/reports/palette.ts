import type { Trace } from '@shared/views/charts/chart';
import type { Cell } from '@shared/views/tables/table';

/** The window's light theme: a report is made for paper. */
export const COLOURS = {
  text: '#1b2430',
  muted: '#566171',
  accent: '#2459c4',
  rule: '#bcc3ce',
  grid: '#e6e9ee',
  panel: '#f4f5f7',
  fine: '#17703f',
  fineSoft: '#e3f4ea',
  concern: '#8a5100',
  concernSoft: '#fdf3df',
  danger: '#b3261e',
  dangerSoft: '#fdeceb',
};

const SERIES = ['#2f66d0', '#d9730d', '#0f9178', '#b3459b', '#6d7785', '#9a8a00'];
/** A heat map's darkest cell must still show dark text. */
const DEEPEST_SHADE = 0.5;

export function traceColour(colour: Trace['colour']): string {
  return colour === 'guide' ? COLOURS.muted : SERIES[colour % SERIES.length];
}

export function cellColour({ tone, shade }: Cell): string {
  if (shade) return COLOURS.text;
  return {
    fine: COLOURS.text,
    concern: COLOURS.concern,
    danger: COLOURS.danger,
    muted: COLOURS.muted,
    best: COLOURS.accent,
  }[tone ?? 'fine'];
}

/** Blue for a positive shade and orange for a negative one, mixed with white. */
export function cellFill({ shade }: Cell): string | undefined {
  if (!shade) return undefined;
  const share = DEEPEST_SHADE * Math.min(1, Math.abs(shade));
  const mixed = (channel: string): string => Math.round(255 - share * (255 - parseInt(channel, 16))).toString(16);
  return SERIES[shade > 0 ? 0 : 1].replace(/\w\w/g, mixed);
}
