import { toFailure } from '../errors';
import type { Outcome } from '../records';

/** The result of some work, or its failure, in the form that crosses a thread, IPC or HTTP. */
export async function outcomeOf<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}
