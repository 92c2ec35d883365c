import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { Refusal } from '@shared/errors';
import type { SourceFile } from '@shared/import';
import { shardSchema, type Batch, type Shard, type Stretch, type StudyPlan } from '@shared/study/plan';
import { cellWidths } from '@shared/study/rows';
import type { Study } from '@shared/study/schema';
import { VERSION } from '../installation';
import { batchesSchema, isSealed, packBatches, seal, unseal } from '../runs/sealed-files';

const contentSchema = z.object({
  version: z.string(),
  study: z.record(z.string(), z.unknown()),
  shard: shardSchema,
  batches: batchesSchema,
});

export interface Part {
  file: string;
  /** Not yet checked. */
  study: Record<string, unknown>;
  shard: Shard;
  batches: Batch[];
}

export function encodePart(study: Study, shard: Shard, batches: Batch[]): Uint8Array {
  return seal('part', { version: VERSION, study, shard, batches: packBatches(batches) });
}

export function decodePart({ name, bytes }: SourceFile): Part {
  if (isSealed('run', bytes)) throw new Refusal(`${name} is a whole run, not a part. Use \`vollab import\` for it.`);
  if (!isSealed('part', bytes)) {
    throw new Refusal(`${name} is not a part of a study. Name only files that \`vollab study --shard\` wrote.`);
  }
  const parsed = contentSchema.safeParse(unseal('part', bytes)).data;
  if (!parsed) throw new Refusal(`${name} is damaged or cut short. Copy it again, or run its shard again.`);
  if (parsed.version !== VERSION) {
    throw new Refusal(
      `${name} was written by Vollab ${parsed.version}, and this is ${VERSION}, whose estimates may differ. ` +
        'Use one version for every shard and for the merge.',
    );
  }
  return { file: name, study: parsed.study, shard: parsed.shard, batches: parsed.batches };
}

/** Whether the batches are exactly that stretch, in order, and laid out as the plan says. */
export function batchesFit(batches: Batch[], { first, count }: Stretch, plan: StudyPlan): boolean {
  const widths = cellWidths(plan);
  let next = first;
  for (const batch of batches) {
    const found = batch.cells.map(({ length }) => length / batch.count);
    if (batch.first !== next || !isDeepStrictEqual(found, widths)) return false;
    next += batch.count;
  }
  return next === first + count;
}
