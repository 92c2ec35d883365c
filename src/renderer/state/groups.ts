import type { DatasetSummary, ListedRun } from '@shared/records';

/** Runs under the data that they were made from. */
export interface Group {
  key: string;
  /** The dataset or the watchlist that has the data; or, where neither is kept, a heading. */
  head: { dataset: DatasetSummary } | { batch: ListedRun } | { title: string };
  /** Newest first. */
  runs: ListedRun[];
}

/** The group that was last worked on comes first. `runs` are newest first. */
export function groupsOf(datasets: DatasetSummary[], runs: ListedRun[]): Group[] {
  const groups = new Map<string, Group & { at: string }>();
  const begin = (key: string, head: Group['head'], at: string): Group & { at: string } => {
    const group = { key, head, runs: [], at };
    groups.set(key, group);
    return group;
  };
  for (const dataset of datasets) begin(`dataset ${dataset.id}`, { dataset }, dataset.createdAt);
  // A watchlist's newest update heads it.
  const keyOf = ({ kind, id, from }: ListedRun): string => (from ? `${from.type} ${from.id}` : `${kind} ${id}`);
  const heads = new Set<ListedRun>();
  for (const batch of runs) {
    if (batch.kind !== 'batch' || groups.has(keyOf(batch))) continue;
    begin(keyOf(batch), { batch }, batch.createdAt);
    heads.add(batch);
  }
  for (const run of runs) {
    if (heads.has(run)) continue;
    const title = run.files.join(', ') || (run.kind === 'study' ? 'Studies' : 'Other runs');
    const group = groups.get(keyOf(run)) ?? groups.get(`files ${title}`) ?? begin(`files ${title}`, { title }, '');
    group.runs.push(run);
    if (run.createdAt > group.at) group.at = run.createdAt;
  }
  return [...groups.values()].sort((a, b) => Number(a.at < b.at) - Number(a.at > b.at));
}

const textOfRun = ({ id, name, series, kind }: ListedRun): string => `#${id} ${name} ${series} ${kind}`;

/** Those with every word of the search, in a run or in the name of its data. */
export function searched(groups: Group[], search: string): Group[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return groups.flatMap((group) => {
    const { head } = group;
    const heading =
      'dataset' in head
        ? head.dataset.name
        : 'batch' in head
          ? `${textOfRun(head.batch)} ${head.batch.files.join(' ')}`
          : head.title;
    const runs = group.runs.filter((run) => hasAll(`${'batch' in head ? '' : heading} ${textOfRun(run)}`));
    return hasAll(heading) ? group : runs.length > 0 ? { ...group, runs } : [];
  });
}
