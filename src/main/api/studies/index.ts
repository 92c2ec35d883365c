import type { UseCases } from '../context';
import { runOfKind } from '../runs';
import { fitReplication } from './fit-replication';
import { listPresets, planOf } from './planning';
import { createStudy, reviseStudy, runStudy } from './records';
import { mergeParts, runShard } from './shards';
import { asViewed, distributionsOf, summarised } from './summarise';

export { replicationTable, type ReplicationTable, type ReplicationValue } from './replication-table';

export const studyUseCases = {
  listStudyPresets: (_, context) => listPresets(context),

  checkStudy: planOf,

  createStudy: async (file, context) => createStudy(await planOf(file, context), context),

  runStudy: ({ id, threads }, context) => runStudy(id, threads, context),

  viewStudy(view, context) {
    const run = runOfKind(view.id, ['study'], context);
    if (!view.exclusions && !view.focus && run.status !== 'unfinished') return run;
    return summarised(asViewed(run, view), context);
  },

  studyDistributions: (view, context) =>
    distributionsOf(asViewed(runOfKind(view.id, ['study'], context), view), view, context),

  reviseStudy,

  fitReplication,

  runStudyShard: async ({ shard, threads, ...file }, context) =>
    runShard(await planOf(file, context), shard, threads, context),

  mergeStudy: ({ files }, context) => mergeParts(files, context),
} satisfies Partial<UseCases>;
