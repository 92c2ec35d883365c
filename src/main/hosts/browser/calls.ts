import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import type { Api } from '@main/api';
import type { OperationName, RequestOf } from '@shared/api';
import { MAX_FILE_BYTES, tooLarge } from '@shared/file-limits';
import { answerText, decodeMessage, type AnswerLine } from '@shared/transport/wire';
import { SECURITY_HEADERS } from '../window-files';

/** The largest file, and room for the rest of its request. */
const MAX_BODY_BYTES = MAX_FILE_BYTES + 2 ** 20;

/** The API checks both fields. */
interface Call {
  name: OperationName;
  request: RequestOf<OperationName>;
}

export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function readCall(request: IncomingMessage): Promise<Call> {
  // Node reads no more than the declared length, so checking that bounds the body.
  const length = request.headers['content-length'];
  if (length === undefined) throw new HttpRefusal(411, 'A call must state its length.');
  if (Number(length) > MAX_BODY_BYTES) throw new HttpRefusal(413, tooLarge('The upload').message);
  try {
    const call = decodeMessage(await buffer(request)) as Call;
    return { name: call.name, request: call.request };
  } catch {
    throw new HttpRefusal(400, "The call can't be read. Reload the page.");
  }
}

/** Streams a call's progress and then its outcome. Dropping the connection cancels it. */
export async function answerCall(api: Api, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const cancellation = new AbortController();
  response.on('close', () => cancellation.abort());
  const call = await readCall(request);
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' });
  const send = (line: AnswerLine): void => void response.write(answerText(line));
  const outcome = await api.call(call.name, call.request, {
    signal: cancellation.signal,
    onProgress: (progress) => send({ progress }),
  });
  send({ outcome });
  response.end();
}
