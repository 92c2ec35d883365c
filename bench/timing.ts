export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of a call, once the compiler has had as many calls again to warm up. */
export function warmMilliseconds(work: () => unknown, calls: number): number {
  const times = Array.from({ length: 2 * calls }, () => milliseconds(work));
  return median(times.slice(calls));
}

export function milliseconds(work: () => unknown): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

export const rounded = (value: number): number => +value.toPrecision(3);

/** The median over the rounds, and then their range. */
export function overRounds<Round>(rounds: Round[], figure: (round: Round) => number): string {
  const figures = rounds.map(figure);
  const [middle, least, most] = [median(figures), Math.min(...figures), Math.max(...figures)].map(rounded);
  return `${middle} (${least} to ${most})`;
}
