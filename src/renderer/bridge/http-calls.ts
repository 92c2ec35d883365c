import type { ResultOf } from '@shared/api';
import { toFailure } from '@shared/errors';
import type { Outcome } from '@shared/records';
import type { Bridge } from '@shared/transport/bridge';
import type { ProgressListener } from '@shared/transport/progress';
import { CALL_PATH, encodeMessage, type AnswerLine } from '@shared/transport/wire';

const UNREACHABLE =
  "Vollab doesn't answer. If it has been stopped, start it again and open the address that it prints.";

async function readAnswer(response: Response, onProgress: ProgressListener): Promise<Outcome<unknown>> {
  if (!response.ok || !response.body)
    return { ok: false, failure: { kind: 'refused', message: await response.text() } };
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  let outcome: Outcome<unknown> | undefined;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? '';
    for (const text of lines) {
      const line: AnswerLine = JSON.parse(text);
      if ('outcome' in line) outcome = line.outcome;
      else onProgress(line.progress);
    }
  }
  return outcome ?? { ok: false, failure: { kind: 'internal', message: UNREACHABLE } };
}

/** Calls to the browser host whose window is at `address`. */
export function httpCalls(address: string): Pick<Bridge, 'call' | 'cancel'> & { isBusy(): boolean } {
  const underWay = new Map<number, AbortController>();
  return {
    async call(ticket, name, request, onProgress) {
      const cancellation = new AbortController();
      underWay.set(ticket, cancellation);
      try {
        const body = new Blob([encodeMessage({ name, request })]);
        const response = await fetch(new URL(CALL_PATH, address), {
          method: 'POST',
          body,
          signal: cancellation.signal,
        });
        return (await readAnswer(response, onProgress)) as Outcome<ResultOf<typeof name>>;
      } catch (error) {
        // fetch reports every fault of the connection as a TypeError.
        return { ok: false, failure: toFailure(error instanceof TypeError ? new Error(UNREACHABLE) : error) };
      } finally {
        underWay.delete(ticket);
      }
    },
    cancel: (ticket) => underWay.get(ticket)?.abort(),
    isBusy: () => underWay.size > 0,
  };
}
