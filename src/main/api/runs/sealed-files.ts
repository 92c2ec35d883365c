import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Batch } from '@shared/study/plan';
import { decodeMessage, encodeMessage } from '@shared/transport/wire';

const SIGNATURES = { part: Buffer.from('Vollab study part\n'), run: Buffer.from('Vollab run\n') };
const DIGEST_BYTES = 32;

type SealedKind = keyof typeof SIGNATURES;

const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** The signature, the SHA-256 of the rest, and then the content as a message. */
export function seal(kind: SealedKind, content: object): Buffer {
  const message = encodeMessage(content);
  return Buffer.concat([SIGNATURES[kind], digestOf(message), message]);
}

export function isSealed(kind: SealedKind, bytes: Uint8Array): boolean {
  return SIGNATURES[kind].equals(bytes.subarray(0, SIGNATURES[kind].length));
}

/** Undefined unless the content is as it was sealed. */
export function unseal(kind: SealedKind, bytes: Uint8Array): unknown {
  const start = SIGNATURES[kind].length + DIGEST_BYTES;
  const message = bytes.subarray(start);
  if (!digestOf(message).equals(bytes.subarray(start - DIGEST_BYTES, start))) return undefined;
  try {
    return decodeMessage(message);
  } catch {
    return undefined;
  }
}

export function packBatches(batches: Batch[]): object[] {
  return batches.map((batch) => ({
    ...batch,
    cells: batch.cells.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  }));
}

const rowsSchema = z
  .instanceof(Uint8Array)
  .refine(({ length }) => length % Float64Array.BYTES_PER_ELEMENT === 0)
  .transform(({ buffer }): Float64Array => new Float64Array(buffer));

/** Undoes `packBatches`. */
export const batchesSchema = z.array(
  z.object({ first: z.int(), count: z.int().positive(), cells: z.array(rowsSchema) }),
);
