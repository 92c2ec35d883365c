import { Workspace } from '../kernels/workspace';

/**
 * Fills a series with the draws that `drawNormal` would make from a Mersenne Twister in this state, to within rounding.
 * `next` is the number of its next word, and is even. Returns that number afterwards.
 */
export function twisterNormals(state: Int32Array, next: number, into: Float64Array): number {
  const space = Workspace.holding(0, 0);
  const words = new Int32Array(space.numbers.buffer, space.kernels.twisterAddress(), state.length);
  const draws = space.kernels.drawsAddress();
  words.set(state);
  for (let done = 0; done < into.length; next = space.result(0)) {
    const count = space.kernels.drawNormals(next, into.length - done);
    into.set(space.view(draws, count), done);
    done += count;
  }
  state.set(words);
  return next;
}
