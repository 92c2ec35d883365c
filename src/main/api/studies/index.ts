import type { UseCases } from '../context';
import { runOfKind } from '../runs';
import { fitReplication } from './fit-replication';
import { listPresets, planOf } from './planning';
import { createStudy, reviseStudy, runStudy } from './records';
import { mergeParts, runShard } from './shards';
import { distributionsOf, summarised, underRules } from './summarise';

export { replicationTable, type ReplicationTable, type ReplicationValue } from './replication-table';

export const studyUseCases = {
  listStudyPresets: (_, context) => listPresets(context),

  checkStudy: planOf,

  createStudy: async (file, context) => createStudy(await planOf(file, context), context),

  runStudy: ({ id, threads }, context) => runStudy(id, threads, context),

  viewStudy({ id, exclusions }, context) {
    const run = runOfKind(id, ['study'], context);
    if (!exclusions && run.status !== 'unfinished') return run;
    return summarised(underRules(run, exclusions), context);
  },

  studyDistributions({ id, exclusions, sampleSize, quantity }, context) {
    const run = underRules(runOfKind(id, ['study'], context), exclusions);
    return distributionsOf(run, sampleSize, [quantity], context);
  },

  reviseStudy: ({ id, exclusions }, context) => reviseStudy(id, exclusions, context),

  fitReplication,

  runStudyShard: async ({ shard, threads, ...file }, context) =>
    runShard(await planOf(file, context), shard, threads, context),

  mergeStudy: ({ files }, context) => mergeParts(files, context),
} satisfies Partial<UseCases>;
