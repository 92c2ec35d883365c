// A replication of a cell is a row of numbers: its faults, each quantity's estimate and standard error, each test's
// p-value, and for a candidate 1 or 0 as each criterion chose it or another.
import { CRITERIA } from './measures';
import type { FitPlan, StudyPlan } from './plan';

/** Why a replication may be left out, gravest first. It is counted under the first that applies. */
export const REASONS = {
  crashed: 'It crashed its worker three times.',
  'path-overflow': 'The simulated variance overflowed.',
  refused: 'The estimator could make nothing of the sample.',
  'not-converged': 'The search stopped at a point that it could not verify as an optimum.',
  explosive: 'The estimated garch terms have a root of 1 or more.',
  'non-invertible': 'The estimated filter amplifies its own errors, or its residuals exploded.',
  'not-finite': 'An estimate or a moment of the residuals is not a finite number.',
  'at-bound': 'An estimate lies on a limit of the search.',
  outlier: 'An estimate is far from the median of its cell.',
};
export type Reason = keyof typeof REASONS;
export const REASON_NAMES = Object.keys(REASONS) as Reason[];

/** A row's faults are a sum of these bits. */
export const FAULT = Object.fromEntries(REASON_NAMES.map((name, bit) => [name, 1 << bit])) as Record<Reason, number>;

/** Further bits, which are no faults: the replication was searched in full as well, and that found a higher peak. */
export const AUDIT = { checked: 1 << 14, missed: 1 << 15 };

/** Stands in place of the standard error of an estimate that lies on a bound. NaN stands for any other missing number. */
export const AT_BOUND = -Infinity;

export const estimateColumn = (quantity: number): number => 1 + 2 * quantity;
export const errorColumn = (quantity: number): number => 2 + 2 * quantity;

export type RowLayout = Omit<FitPlan, 'label'>;
export const testColumn = ({ quantities }: RowLayout, test: number): number => 1 + 2 * quantities.length + test;
export const choiceColumn = (layout: RowLayout, criterion: number): number =>
  testColumn(layout, layout.tests?.length ?? 0) + criterion;
export const rowWidth = (layout: RowLayout): number => choiceColumn(layout, layout.candidate ? CRITERIA.length : 0);

export function cellWidths({ cells, fits }: StudyPlan): number[] {
  return cells.map(({ fit }) => rowWidth(fits[fit]));
}

/** The numbers that one replication keeps, over all the cells. */
export function replicationWidth(plan: StudyPlan): number {
  return cellWidths(plan).reduce((total, width) => total + width);
}

export function failedRow(width: number, reason: Reason): Float64Array {
  return new Float64Array(width).fill(NaN).fill(FAULT[reason], 0, 1);
}

export function reasonsIn(faults: number): Reason[] {
  return REASON_NAMES.filter((reason) => faults & FAULT[reason]);
}
