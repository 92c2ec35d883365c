import type { OperationName, RequestOf, ResultOf } from '@shared/api';
import type { Outcome } from '@shared/records';
import type { ProgressListener } from '@shared/transport/progress';
import { bridge } from '../bridge';

/** Counted down, so that none is also a ticket of the list of tasks. */
let lastTicket = 0;

/** A call that stays out of the list of tasks: a study shows its own progress, and its view is asked for every second. */
export async function quietCall<Name extends OperationName>(
  name: Name,
  request: RequestOf<Name>,
  signal: AbortSignal,
  onProgress: ProgressListener = () => undefined,
): Promise<Outcome<ResultOf<Name>>> {
  const ticket = --lastTicket;
  const cancel = (): void => bridge.cancel(ticket);
  signal.addEventListener('abort', cancel);
  return bridge.call(ticket, name, request, onProgress).finally(() => signal.removeEventListener('abort', cancel));
}
