import { COLOURS } from '../palette';
import type { Style } from './typesetter';

export const STYLES = {
  title: { size: 18, face: 'bold' },
  heading: { size: 12.5, face: 'bold' },
  headline: { size: 15, face: 'bold' },
  caption: { size: 9.5, face: 'bold' },
  body: { size: 9 },
  equation: { size: 10 },
  note: { size: 7.5, colour: COLOURS.muted },
  command: { size: 8, face: 'mono' },
} satisfies Record<string, Style>;

/** Above each table, chart and paragraph. */
export const BLOCK_GAP = 14;
