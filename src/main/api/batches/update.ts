// Lines newer files up with an earlier batch's rows.
import { unlessRefused } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { guardingOf } from '@shared/models/estimators';
import type { BatchRow, Breach, StoredBatch } from '@shared/results/batch';
import type { Warning } from '@shared/results/common';
import type { Context } from '../context';
import { continuityOf, refuseOtherScale, type Continuity } from '../risk/continuity';
import { withUniqueNames, type Entry } from './reading';
import { makeRows, type MadeRow, type RowRequest } from './rows';

/** After this many returns a filter has forgotten how it was started. */
const SETTLED_FILTER = 250;

interface Earlier {
  row: BatchRow;
  data: ImportedData | null;
}

/** Without what a download adds: a date, or the number of a copy. */
const undated = (name: string): string => name.replace(/ ?\(\d+\)|[ _-]?\d{4}-?\d\d-?\d\d/g, '');

/** From the surest to the loosest. A file that can't be read has no series to name it by. */
const KEYS: ((name: string, file: string) => string)[] = [
  (name, file) => `${file}\n${name}`,
  (name, file) => undated(`${file}\n${name}`),
  (name) => name,
  undated,
  (_, file) => undated(file),
];

/** The entry that continues each earlier row, where just one can. */
function matched(rows: Earlier[], entries: Entry[]): Map<Earlier, Entry> {
  const pairs = new Map<Earlier, Entry>();
  KEYS.forEach((key, rank) => {
    const used = new Set(pairs.values());
    const open = Map.groupBy(
      rows.filter((each) => !pairs.has(each)),
      ({ row, data }) => key(data?.series[0].name ?? row.name, row.file),
    );
    const offered = Map.groupBy(
      entries.filter((entry) => !used.has(entry)),
      ({ name, file }) => key(name, file),
    );
    for (const [text, [earlier, ...rivals]] of open) {
      const [entry, ...others] = offered.get(text) ?? [];
      if (!entry || (rank > 0 && rivals.length + others.length > 0)) continue;
      if (rank < KEYS.length - 1 || !earlier.data || !entry.data) pairs.set(earlier, entry);
    }
  });
  return pairs;
}

const doubt = (message: string): Warning => ({ code: 'different-data', message });

function keptRow({ row, data }: Earlier, cause: string): MadeRow {
  const warnings = [
    ...row.warnings.filter(({ code }) => code !== 'not-updated'),
    { code: 'not-updated' as const, message: `${cause} The figures are the earlier ones.` },
  ];
  return { row: { ...row, warnings, update: { change: 'kept' } }, snapshot: data, risks: null };
}

function breachesIn({ series: [{ dates, returns }] }: ImportedData, risks: number[], last: string | null): Breach[] {
  // A regressor that ends early leaves the last returns unused.
  const end = dates && last ? dates.lastIndexOf(last) + 1 : returns.length;
  return risks.flatMap((valueAtRisk, step) => {
    const t = end - risks.length + step;
    return -returns[t] > valueAtRisk ? { date: dates?.[t] ?? null, loss: -returns[t], valueAtRisk } : [];
  });
}

/** What becomes of an earlier row: it is kept as it was, or it is made again and then compared. */
type Plan = MadeRow | { request: RowRequest; finish: (made: MadeRow) => MadeRow };

const added = (request: RowRequest): Plan => ({
  request,
  finish: (made) => ({ ...made, row: { ...made.row, update: { change: 'added' } } }),
});

function planFor({ id, result }: StoredBatch, earlier: Earlier, entry: Entry | undefined): Plan {
  const { row, data: old } = earlier;
  if (!entry) return keptRow(earlier, 'None of the newer files has this series.');
  const request = { ...entry, name: old || !entry.data ? row.name : entry.name };
  if (!old || !row.data) return added(request);
  if (!entry.data) return keptRow(earlier, `The newer file can't be read. ${entry.reason}`);
  const { data } = entry;
  const [was, is] = [old, data].map(({ series }) => series[0].dates?.at(-1));
  if (was && is && is < was) return keptRow(earlier, `The file given ends on ${is}, before the earlier one.`);

  const { newReturns, isRevised, warnings }: Continuity = continuityOf({ id, data: old }, data);
  const isAlike = unlessRefused(() => refuseOtherScale({ id, data: old }, data)) !== null;
  const doubts = [
    ...(newReturns === 0 && !isRevised ? [] : warnings),
    ...(isAlike ? [] : [doubt('The newer file has another unit or frequency.')]),
  ];
  const { parameters, n, volatility, valueAtRisk } = row;
  const toTest: RowRequest['earlier'] = ({ sample: { returns }, description }) => {
    const lastUsed = row.data?.to;
    const dates = data.series[0].dates ?? [];
    const count = lastUsed
      ? dates.filter((date) => date > lastUsed && date <= (description.to ?? '')).length
      : returns.length - Number(n);
    if (!parameters || !newReturns || count <= 0 || doubts.length > 0) return undefined;
    if (returns.length - count < Math.min(SETTLED_FILTER, Number(n))) return undefined;
    // The likelihood vouches for its own sample only where these data begin with just that.
    return {
      parameters,
      count,
      guarding: guardingOf(result.recipe, description.from === row.data?.from ? Number(n) : 0),
    };
  };
  const finish = (made: MadeRow): MadeRow => {
    if (made.row.status === 'refused') return keptRow(earlier, `The newer data can't be fitted. ${made.row.reason}`);
    const breaches = made.risks
      ? breachesIn(data, made.risks, made.row.data?.to ?? null)
      : newReturns === 0
        ? []
        : null;
    const untested =
      breaches || doubts.length > 0
        ? []
        : [
            doubt(
              'The earlier value at risk could not be tested on the new returns, for want of earlier estimates or of history in the file.',
            ),
          ];
    const update = {
      change: 'refitted' as const,
      newReturns,
      breaches,
      volatility: isAlike ? volatility : null,
      valueAtRisk: isAlike ? valueAtRisk : null,
    };
    return { ...made, row: { ...made.row, warnings: [...doubts, ...untested, ...made.row.warnings], update } };
  };
  return { request: { ...request, earlier: toTest }, finish };
}

/** The earlier rows in their order, and then those that are new. */
export async function updatedRows(batch: StoredBatch, entries: Entry[], context: Context): Promise<MadeRow[]> {
  const { rows, recipe, level } = batch.result;
  const all = rows.map((row, at) => ({ row, data: batch.details.snapshots[at] }));
  const pairs = matched(all, entries);
  const used = new Set(pairs.values());
  // A file that was never read, and is now gone, has nothing to keep.
  const lasting = all.filter((earlier) => earlier.data || pairs.has(earlier));
  const plans = [
    ...lasting.map((earlier) => planFor(batch, earlier, pairs.get(earlier))),
    ...entries.filter((entry) => !used.has(entry)).map(added),
  ];
  const made = await makeRows(
    plans.flatMap((plan) => ('request' in plan ? plan.request : [])),
    { recipe, level },
    context,
  );
  let next = 0;
  const finished = plans.map((plan) => ('request' in plan ? plan.finish(made[next++]) : plan));
  const isNew = ({ row }: MadeRow): boolean => row.update?.change === 'added';
  const reserved = finished.filter((each) => !isNew(each)).map(({ row }) => row.name);
  const renamed = withUniqueNames(
    finished.filter(isNew).map(({ row }) => row),
    reserved,
  );
  next = 0;
  return finished.map((each) => (isNew(each) ? { ...each, row: renamed[next++] } : each));
}
