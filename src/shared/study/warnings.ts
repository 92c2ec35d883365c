import type { Warning, WarningCode } from '../results/common';
import { formatCount } from '../views/text/format';
import { valuesText } from './grid';
import type { Quantity, StudyPlan } from './plan';
import type { Reason } from './rows';
import type { QuantityStatistics, StudyCell } from './statistics';

const MOST_NAMED = 8;

/** Each completes "Replications that …". */
const FAULTS: Record<Reason, [WarningCode, string]> = {
  crashed: ['not-converged', 'crashed their worker'],
  'path-overflow': ['non-stationary', 'overflowed in simulation'],
  refused: ['not-converged', 'could not be fitted'],
  'not-converged': ['not-converged', 'did not converge'],
  explosive: ['non-stationary', 'gave explosive estimates'],
  'non-invertible': ['non-invertible', 'gave a non-invertible filter'],
  'not-finite': ['undefined-statistic', 'gave numbers that are not finite'],
  'at-bound': ['at-bound', 'ended on a bound'],
  outlier: ['outlier', 'are outliers by the stated rule'],
};

export const excludedCount = ({ excluded }: StudyCell): number =>
  Object.values(excluded).reduce((total, count) => total + count, 0);

const cellName = ({ label, sampleSize, point }: StudyCell): string =>
  `${label} at T = ${sampleSize}${point ? ` (${valuesText(point)})` : ''}`;

function listed(names: string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - MOST_NAMED;
  return distinct.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Such as "3 of 800 for Whittle"; empty if there are none. */
function tally(cells: StudyCell[], count: (cell: StudyCell) => number): string {
  const total = (own: StudyCell[], of: typeof count): number => own.reduce((sum, cell) => sum + of(cell), 0);
  return [...Map.groupBy(cells, ({ label }) => label)]
    .filter(([, own]) => total(own, count) > 0)
    .map(([label, own]) => {
      const all = total(own, (cell) => cell.used + excludedCount(cell));
      return `${formatCount(total(own, count))} of ${formatCount(all)} for ${label}`;
    })
    .join('; ');
}

function faultWarnings(cells: StudyCell[]): Warning[] {
  return (Object.entries(FAULTS) as [Reason, [WarningCode, string]][]).flatMap(([reason, [code, what]]) => {
    const left = tally(cells, ({ excluded }) => excluded[reason] ?? 0);
    // A bound is part of an estimator, and has its own statistic.
    const kept = reason === 'at-bound' ? '' : tally(cells, ({ flagged }) => flagged[reason] ?? 0);
    return [
      left && `Replications that ${what} are left out, which flatters the rest: ${left}.`,
      kept && `Replications that ${what} are kept, and may dominate the moments: ${kept}.`,
    ]
      .filter(Boolean)
      .map((message) => ({ code, message }));
  });
}

type Test = (statistics: QuantityStatistics, cell: StudyCell, quantity: Quantity) => boolean;

/** Why a statistic is null, or rests on part of its cell. */
function gapWarnings({ fits }: StudyPlan, cells: StudyCell[]): Warning[] {
  const where = (test: Test): { names: string; labels: string } | null => {
    const found = cells.flatMap((cell) =>
      fits[cell.fit].quantities
        .filter((quantity) => cell.used > 0 && test(cell.statistics[quantity.name], cell, quantity))
        .map(({ name }) => [name, cell.label]),
    );
    return found.length
      ? { names: listed(found.map(([name]) => name)), labels: listed(found.map(([, label]) => label)) }
      : null;
  };
  const empty = cells.filter(({ used }) => used === 0).map(cellName);
  const untrue = where(({ truth }) => truth === null);
  const shapeless = where(({ skewness, infinite }) => skewness === null && !infinite);
  const infinite = where((statistics) => Boolean(statistics.infinite));
  const untested = where(({ tested }, _, { kind }) => tested === 0 && kind !== 'moment' && kind !== 'loss');
  const partly = where(({ tested }, { used }) => tested > 0 && tested < used);
  const failedTests = cells.flatMap(({ tests = {}, used }) =>
    Object.keys(tests).filter((name) => tests[name].tested < used),
  );
  const messages: [WarningCode, string | false | null][] = [
    [
      'undefined-statistic',
      empty.length > 0 && `No replication is left for ${listed(empty)}, so there are no statistics.`,
    ],
    [
      'undefined-statistic',
      untrue &&
        `The true model has no counterpart to ${untrue.names}, as its recursion or its shocks' distribution is not the ` +
          'fitted one, so there is no bias, RMSE, MAD or coverage. State trueValues to measure them.',
    ],
    [
      'undefined-statistic',
      shapeless &&
        `The estimates of ${shapeless.names} are too few or too alike, in some cells, to have skewness or kurtosis.`,
    ],
    [
      'undefined-statistic',
      infinite &&
        `Some estimates of ${infinite.names} are infinite, as when a fit is not stationary. Those cells have quantiles, ` +
          'but no mean, bias, SD or RMSE.',
    ],
    [
      'undefined-statistic',
      failedTests.length > 0 &&
        `Some replications give no p-value for ${listed(failedTests)}, as when an estimate is on a bound or a search ` +
          'fails. Rejection rates are shares of the rest.',
    ],
    [
      'no-standard-errors',
      untested && `There is no coverage or rejection rate where a fit gives no standard errors: ${untested.labels}.`,
    ],
    [
      'no-standard-errors',
      partly &&
        `Some estimates of ${partly.names} have no standard error, as on a bound. Coverage and rejection rates are ` +
          'shares of the rest, and may not hold for the estimator as a whole.',
    ],
  ];
  return messages.flatMap(([code, message]) => (message ? { code, message } : []));
}

function auditWarnings(cells: StudyCell[]): Warning[] {
  const found = cells.flatMap((cell) =>
    cell.audit?.missed ? `${cell.audit.missed} of ${cell.audit.checked} for ${cellName(cell)}` : [],
  );
  const message =
    `A full search found a higher peak in some of the replications that were checked: ${listed(found)}. So these statistics ` +
    'are partly of lower peaks. Set the search of that fit to "full".';
  return found.length > 0 ? [{ code: 'missed-peaks', message }] : [];
}

export function studyWarnings(plan: StudyPlan, cells: StudyCell[]): Warning[] {
  return [...auditWarnings(cells), ...faultWarnings(cells), ...plan.warnings, ...gapWarnings(plan, cells)];
}
