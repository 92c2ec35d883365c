import { breachesOf, type BatchRow } from '../../results/batch';
import type { Warning } from '../../results/common';
import { HIGH_PERCENTILE } from '../fit/answer';
import type { Verdict } from '../outlines/outline';
import { isByDesign, warningName } from '../text/warnings';

/** A reason to look at a row. A `doubt` is about its figures; the others are news that the figures bring. */
export interface Flag {
  label: string;
  tone: Verdict['tone'];
  kind: 'failure' | 'breach' | 'doubt' | 'high';
  /** In a sentence or two, if the label doesn't say all. */
  detail?: string;
}

const DAY = 86_400_000;
/** How many of its own periods a series may end before the others, beside a week for holidays. */
const LATE_PERIODS = 2;

/** The last date of any row. */
export function latestDate(rows: BatchRow[]): string | null {
  return rows.reduce<string | null>(
    (latest, { data }) => (data?.to && data.to > (latest ?? '') ? data.to : latest),
    null,
  );
}

function staleFlags({ data }: BatchRow, latest: string | null): Flag[] {
  if (!data?.to || !latest) return [];
  const days = (Date.parse(latest.slice(0, 10)) - Date.parse(data.to.slice(0, 10))) / DAY;
  if (days <= 7 + (LATE_PERIODS * 365) / data.frequency.periodsPerYear) return [];
  return [{ label: 'Old data', tone: 'concern', kind: 'doubt' }];
}

/**
 * A row shows no long-run variance, test or standard error. Nor does it matter that rises, as is usual for shares, add
 * nothing to GJR's variance, or that the tails are as thin as the normal's.
 */
function bearsOnRow(warning: Warning): boolean {
  const { code, message } = warning;
  if (code === 'at-bound') return !/^(arch\d+ is at its limit \(0\)|shape is at its upper limit)/.test(message);
  return code !== 'infinite-moment' && code !== 'undefined-statistic' && !isByDesign(warning);
}

/** The gravest first. */
export function flagsOf(row: BatchRow, latest: string | null): Flag[] {
  const { status, reason, warnings, outlook } = row;
  const { length } = breachesOf(row);
  const flags: (Flag | false)[] = [
    status === 'refused' && { label: 'Refused', tone: 'danger', kind: 'failure', detail: reason },
    length > 0 && {
      label: length > 1 ? `VaR breached ${length} times` : 'VaR breached',
      tone: 'danger',
      kind: 'breach',
    },
    ...warnings
      .filter(bearsOnRow)
      .toSorted((a, b) => Number(b.code === 'not-updated') - Number(a.code === 'not-updated'))
      .map((warning): Flag => {
        const isFailure = status === 'not-converged' && warning.code === status;
        const tone = isFailure || warning.code === 'filter-breakdown' ? 'danger' : 'concern';
        return { label: warningName(warning), tone, kind: isFailure ? 'failure' : 'doubt', detail: warning.message };
      }),
    ...staleFlags(row, latest),
    outlook !== undefined &&
      outlook.percentile >= HIGH_PERCENTILE && { label: 'High volatility', tone: 'concern', kind: 'high' },
  ];
  const rank = ({ tone, kind }: Flag): number => (tone === 'danger' ? 0 : kind === 'high' ? 1 : 2);
  return flags.filter((flag) => flag !== false).sort((a, b) => rank(a) - rank(b));
}
