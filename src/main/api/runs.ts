import type { UseCases } from './context';

export const runUseCases = {
  listRuns: (_, { store }) => store.runs.list(),

  getRun: ({ id }, { store }) => store.runs.get(id),

  renameRun: ({ id, name }, { store }) => store.runs.rename(id, name),

  deleteRun({ id }, { store }) {
    store.runs.delete(id);
    return null;
  },
} satisfies Partial<UseCases>;
