import { Refusal } from '@shared/errors';
import type { Run } from '@shared/records';
import { withoutSnapshots } from '../batches/stored';
import type { Context, UseCases } from '../context';
import { listedRuns } from './listing';

/** A stored run, which is refused unless it is of one of these kinds. */
export function runOfKind<Kind extends Run['kind']>(
  id: number,
  kinds: Kind[],
  { store }: Context,
): Extract<Run, { kind: Kind }> {
  const run = store.runs.get(id);
  if (kinds.some((kind) => kind === run.kind)) return run as Extract<Run, { kind: Kind }>;
  throw new Refusal(
    `Run ${id} is a ${run.kind} run, and this needs a ${kinds.join(' or ')} run. Choose one from the list of runs.`,
  );
}

export const runUseCases = {
  listRuns: (_, { store }) => listedRuns(store),

  getRun: ({ id }, { store }) => withoutSnapshots(store.runs.get(id)),

  renameRun: ({ id, name }, { store }) => store.whenFree(() => store.runs.rename(id, name)),

  async deleteRun({ id }, { store }) {
    await store.whenFree(() => store.runs.delete(id));
    return null;
  },

  repairStore: (_, { store }) => store.repair(),
} satisfies Partial<UseCases>;
