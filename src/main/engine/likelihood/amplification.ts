// A filter that feeds on its own residuals multiplies an error in its start by some factor over the sample. The
// logarithm of that factor is n times the Lyapunov exponent, and is negative where the filter is invertible.
import type { Trace } from '../equations/trace';
import { lag, series } from '../symbolic/series';
import { slopesOf } from '../symbolic/slopes';
import { log, ONE, sqrt, sumOf, ZERO, type Term } from '../symbolic/term';

const TINY = 1e-300;

/** The first-order change in each of the variance's memories, when their last values change by `errors`. */
function passedOn(memories: Term[], errors: Term[]): Term[] {
  const changes = new Map(memories.map((memory, k) => [lag(memory, 1), errors[k]]));
  function changeOf(variable: Term): Term {
    if (variable.operation === 'series' && !changes.has(variable)) {
      const slopes = [...slopesOf(variable.operands[0])];
      changes.set(variable, sumOf(slopes.map(([other, slope]) => slope.times(changeOf(other)))));
    }
    return changes.get(variable) ?? ZERO;
  }
  return memories.map(changeOf);
}

/** Each period's part of that logarithm; null for a filter that forgets at a fixed rate. */
export function logAmplificationOf(trace: Trace, inLogs: boolean): Term | null {
  const memories = trace.memories.filter(({ ofVariance }) => ofVariance).map((memory) => memory.series);
  if (memories.length === 0 || (memories.length > 1 && !inLogs)) return null;
  const feedback = passedOn(
    memories,
    memories.map(() => ONE),
  );
  if (!feedback.some(({ varies }) => varies)) return null;
  if (memories.length === 1) return log(feedback[0].squared().plus(TINY)).times(0.5);
  // The error starts in the first state, which is the last memory made, and is kept at unit length.
  const shrink = series(() => ONE.over(sqrt(square)));
  const errors = memories.map((_, k) =>
    series(
      () => grown[k].times(shrink),
      () => Number(k === memories.length - 1),
    ),
  );
  const grown: Term[] = passedOn(
    memories,
    errors.map((error) => lag(error, 1)),
  ).map((term) => series(() => term));
  const square: Term = series(() => sumOf(grown.map((term) => term.squared())).plus(TINY));
  return log(square).times(0.5);
}
