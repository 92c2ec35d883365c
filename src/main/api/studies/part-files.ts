import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Refusal } from '@shared/errors';
import type { SourceFile } from '@shared/import';
import { shardSchema, type Batch, type Shard } from '@shared/study/plan';
import type { Study } from '@shared/study/schema';
import { decodeMessage, encodeMessage } from '@shared/wire';
import { VERSION } from '../installation';

const SIGNATURE = Buffer.from('Vollab study part\n');
const DIGEST_BYTES = 32;

const contentSchema = z.object({
  version: z.string(),
  study: z.record(z.string(), z.unknown()),
  shard: shardSchema,
  batches: z.array(z.object({ first: z.int(), count: z.int().positive(), cells: z.array(z.instanceof(Uint8Array)) })),
});

export interface Part {
  file: string;
  /** Not yet checked. */
  study: Record<string, unknown>;
  shard: Shard;
  batches: Batch[];
}

const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** The signature, the SHA-256 of the rest, and then the study and the rows as a message. */
export function encodePart(study: Study, shard: Shard, batches: Batch[]): Uint8Array {
  const asBytes = batches.map((batch) => ({
    ...batch,
    cells: batch.cells.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  }));
  const content = encodeMessage({ version: VERSION, study, shard, batches: asBytes });
  return Buffer.concat([SIGNATURE, digestOf(content), content]);
}

export function decodePart({ name, bytes }: SourceFile): Part {
  if (!SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length))) {
    throw new Refusal(`${name} is not a part of a study. Name only files that \`vollab study --shard\` wrote.`);
  }
  const content = bytes.subarray(SIGNATURE.length + DIGEST_BYTES);
  const isWhole = digestOf(content).equals(bytes.subarray(SIGNATURE.length, SIGNATURE.length + DIGEST_BYTES));
  const parsed = isWhole ? contentSchema.safeParse(decodeMessage(content)).data : undefined;
  if (!parsed) throw new Refusal(`${name} is damaged or cut short. Copy it again, or run its shard again.`);
  if (parsed.version !== VERSION) {
    throw new Refusal(
      `${name} was written by Vollab ${parsed.version}, and this is ${VERSION}, whose estimates may differ. ` +
        'Use one version for every shard and for the merge.',
    );
  }
  const batches = parsed.batches.map((batch) => ({
    ...batch,
    cells: batch.cells.map(({ buffer }) => new Float64Array(buffer)),
  }));
  return { file: name, study: parsed.study, shard: parsed.shard, batches };
}
