import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '@shared/errors';
import { MAX_FILE_BYTES } from '@shared/file-limits';
import type { SourceFile } from '@shared/import';
import type { StudyRun } from '@shared/results/study';
import { shardStretch, type Batch, type Shard, type StudyPlan } from '@shared/study/plan';
import { replicationWidth } from '@shared/study/rows';
import type { Context } from '../context';
import { validate } from '../validation';
import { batchesFit, decodePart, encodePart, type Part } from './part-files';
import { planOf } from './planning';
import { recordStudy } from './records';
import { replicate } from './replicate';

/** Half of what can be read, which leaves room for the list of batches. */
const MOST_PART_BYTES = MAX_FILE_BYTES / 2;
const MOST_LISTED = 20;

/** It needs no store, so the shards of a cluster don't meet in a shared home folder. */
export async function runShard(
  plan: StudyPlan,
  shard: Shard,
  threads: number | undefined,
  context: Context,
): Promise<Uint8Array> {
  const { replications } = plan.study;
  const fewest = Math.ceil((replications * replicationWidth(plan) * Float64Array.BYTES_PER_ELEMENT) / MOST_PART_BYTES);
  if (shard.count > replications) {
    throw new Refusal(`${replications} replications can't fill ${shard.count} shards. Use fewer shards.`, 'shard');
  }
  if (shard.count < fewest)
    throw new Refusal(`The parts would be too large to merge. Use ${fewest} shards or more.`, 'shard');
  const batches: Batch[] = [];
  const stretch = shardStretch(shard, replications);
  await replicate({ plan, stretch, done: 0, threads }, (batch) => batches.push(batch), context);
  return encodePart(plan.study, shard, batches);
}

function refuseForeign(part: Part, first: Part): void {
  const differing = Object.keys({ ...first.study, ...part.study }).filter(
    (field) => !isDeepStrictEqual(part.study[field], first.study[field]),
  );
  if (differing.length > 0) {
    throw new Refusal(
      `${part.file} is of another study than ${first.file}: they differ in ${differing.join(', ')}. Merge the parts of one study.`,
    );
  }
  if (part.shard.count === first.shard.count) return;
  throw new Refusal(
    `${part.file} is one of ${part.shard.count} shards, and ${first.file} one of ${first.shard.count}. Merge the parts of one split.`,
  );
}

function inOrder(parts: Part[]): Part[] {
  const byIndex = new Map<number, Part>();
  for (const part of parts) {
    refuseForeign(part, parts[0]);
    const { index, count } = part.shard;
    const twin = byIndex.get(index);
    if (twin)
      throw new Refusal(`Shard ${index}/${count} is given twice, as ${twin.file} and ${part.file}. Leave one out.`);
    byIndex.set(index, part);
  }
  const { count } = parts[0].shard;
  const missing = Array.from({ length: count }, (_, at) => at + 1).filter((index) => !byIndex.has(index));
  if (missing.length === 0) return parts.toSorted((a, b) => a.shard.index - b.shard.index);
  const listed = missing.slice(0, MOST_LISTED).join(', ') + (missing.length > MOST_LISTED ? ', …' : '');
  throw new Refusal(`Of the ${count} shards, these are missing: ${listed}. Run them, and merge all ${count} parts.`);
}

/** A build that calls itself the same version may still lay its rows out otherwise. */
function refuseMisfit({ file, shard, batches }: Part, plan: StudyPlan): void {
  if (batchesFit(batches, shardStretch(shard, plan.study.replications), plan)) return;
  throw new Refusal(`${file} doesn't hold the replications of its shard. Run that shard again.`);
}

export async function mergeParts(files: SourceFile[], context: Context): Promise<StudyRun> {
  const parts = inOrder(files.map(decodePart));
  const plan = await planOf(validate('checkStudy', parts[0].study), context);
  for (const part of parts) refuseMisfit(part, plan);
  return recordStudy(
    plan,
    parts.flatMap(({ batches }) => batches),
    context,
  );
}
