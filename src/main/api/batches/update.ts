import { unlessRefused } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { guardingOf } from '@shared/models/estimators';
import type { BatchRow, Breach, StoredBatch } from '@shared/results/batch';
import type { Warning } from '@shared/results/common';
import type { Recipe } from '@shared/risk/requests';
import type { Context } from '../context';
import type { Observations } from '../data/observations';
import { continuityOf, refuseOtherScale } from '../risk/continuity';
import { matched, type Earlier } from './matching';
import { withUniqueNames, type Entry } from './reading';
import { makeRows, type MadeRow, type RowRequest } from './rows';
import type { WatchJob } from './tasks';

/** After this many returns a filter has forgotten how it was started. */
const SETTLED_FILTER = 250;

const UNTESTED =
  'The earlier value at risk could not be tested on the new returns, for want of earlier estimates or of history in the file.';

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

/** The row's estimates, and how many of the last returns are new to them. None if they can't be tested on those. */
function trialOf(
  { parameters, n, data: extent }: BatchRow,
  recipe: Recipe,
  observations: Observations,
): WatchJob['earlier'] {
  const { sample, description, data } = observations;
  const { length } = sample.returns;
  const [last, fitted] = [extent?.to, Number(n)];
  const count = last ? (data.series[0].dates ?? []).filter((date) => date > last).length : length - fitted;
  if (!parameters || count <= 0 || length - count < Math.min(SETTLED_FILTER, fitted)) return undefined;
  // The likelihood vouches for its own sample only where these data begin with just that.
  return { parameters, count, guarding: guardingOf(recipe, description.from === extent?.from ? fitted : 0) };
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

  const { newReturns, isRevised, warnings } = continuityOf({ id, data: old }, data);
  const isAlike = unlessRefused(() => refuseOtherScale({ id, data: old }, data)) !== null;
  // That a file has nothing new is no doubt about it: its market may have been shut.
  const doubts = [
    ...(newReturns === 0 && !isRevised ? [] : warnings),
    ...(isAlike ? [] : [doubt('The newer file has another unit or frequency.')]),
  ];
  const before = { volatility: isAlike ? row.volatility : null, valueAtRisk: isAlike ? row.valueAtRisk : null };
  const finish = (made: MadeRow): MadeRow => {
    if (made.row.status === 'refused') return keptRow(earlier, `The newer data can't be fitted. ${made.row.reason}`);
    const risks = newReturns === 0 ? [] : made.risks;
    const breaches = risks && breachesIn(data, risks, made.row.data?.to ?? null);
    const own = breaches || doubts.length > 0 ? doubts : [doubt(UNTESTED)];
    const update = { change: 'refitted' as const, newReturns, breaches, ...before };
    return { ...made, row: { ...made.row, warnings: [...own, ...made.row.warnings], update } };
  };
  const toTest: RowRequest['earlier'] = (observations) => trialOf(row, result.recipe, observations);
  return { request: { ...request, ...(doubts.length === 0 && { earlier: toTest }) }, finish };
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
