import type { Outcome } from '../records';
import type { Progress } from './progress';

/** Where the window posts a call, relative to its own address, which holds the token. */
export const CALL_PATH = 'call';

/** The answer to a call is a line of JSON for each of these; the outcome comes last. */
export type AnswerLine = { progress: Progress } | { outcome: Outcome<unknown> };

const TOO_LARGE =
  'The result is saved, but is too large for a browser. Read it with `vollab show`, or write it with `vollab report`.';

export function answerText(line: AnswerLine): string {
  try {
    return `${JSON.stringify(line)}\n`;
  } catch (error) {
    // A string holds about 512 MB.
    if (!(error instanceof RangeError)) throw error;
    return answerText({ outcome: { ok: false, failure: { kind: 'refused', message: TOO_LARGE } } });
  }
}

const LENGTH_BYTES = 4;

/**
 * JSON that can hold files without inflating them: the JSON's length, the JSON, then the bytes of each Uint8Array
 * in it, whose place in the JSON is taken by `{ $bytes: [start, end] }`.
 */
export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  let size = 0;
  // `this[key]` and not `value`, which for a Buffer has been through its toJSON.
  const text = JSON.stringify(message, function (this: Record<string, unknown>, key: string, value: unknown) {
    const original = this[key];
    if (!(original instanceof Uint8Array)) return value;
    attachments.push(original);
    size += original.length;
    return { $bytes: [size - original.length, size] };
  });
  const json = new TextEncoder().encode(text);
  const encoded = new Uint8Array(LENGTH_BYTES + json.length + size);
  new DataView(encoded.buffer).setUint32(0, json.length);
  let offset = LENGTH_BYTES;
  for (const part of [json, ...attachments]) {
    encoded.set(part, offset);
    offset += part.length;
  }
  return encoded;
}

/** Throws if the message is malformed or cut short. */
export function decodeMessage(encoded: Uint8Array): unknown {
  const jsonEnd = LENGTH_BYTES + new DataView(encoded.buffer, encoded.byteOffset, encoded.length).getUint32(0);
  let taken = 0;
  return JSON.parse(new TextDecoder().decode(encoded.subarray(LENGTH_BYTES, jsonEnd)), (_, value) => {
    if (!Array.isArray(value?.$bytes)) return value;
    const [start, end] = value.$bytes;
    const follows = start === taken && Number.isInteger(end) && end >= start && jsonEnd + end <= encoded.length;
    if (!follows) throw new RangeError('A file lies outside its message.');
    taken = end;
    // A copy: cloning a view to a worker would clone the whole message.
    return new Uint8Array(encoded.subarray(jsonEnd + start, jsonEnd + end));
  });
}
