export interface Axis {
  /** With the unit, such as "Annualised volatility (%)". */
  label: string;
  /** A `time` is in milliseconds and is read in UTC, so that no time zone shifts it; a `count` is a whole number. */
  scale: 'number' | 'count' | 'time' | 'log';
  range?: [number, number];
}

export interface Trace {
  /** May hold the user's text. */
  label: string;
  /** The x of a `line` ascends; a `path` may turn back, as a circle does. A `band` is shaded from `yLow` to `y`. */
  mark: 'line' | 'path' | 'bars' | 'points' | 'band';
  x: number[];
  y: number[];
  yLow?: number[];
  /** A place in the theme's palette. A `guide` is a dashed reference, such as a band; guides may share a label. */
  colour: number | 'guide';
  /** For `points` that are events, which must catch the eye however many there are. */
  standsOut?: boolean;
}

/** A chart as plain data, so that the window and reports draw the same thing. */
export interface ChartDescription {
  title: string;
  /** How to read it, in a sentence. */
  caption: string;
  x: Axis;
  y: Axis;
  traces: Trace[];
  /** Both axes have one scale, so that a circle is round. */
  square?: boolean;
}

/** A horizontal guide. */
export function levelGuide(label: string, level: number, from: number, to: number): Trace {
  return { label, mark: 'line', x: [from, to], y: [level, level], colour: 'guide' };
}
