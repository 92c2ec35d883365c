import type { DistributionName } from './distributions';

/** How many lags a variance recursion has. */
export interface Orders {
  arch: number;
  garch: number;
  shockMa: number;
}

/** In the order of the form's list. */
export const FAMILY_GROUPS = [
  'Falls and rises differ',
  'Falls and rises alike',
  'Long memory',
  'With realised variance',
  'Baselines',
] as const;
export type FamilyGroup = (typeof FAMILY_GROUPS)[number];

/** In equations, `_{…}` is a subscript and `^{…}` a superscript. */
export interface FamilyEntry {
  /** Such as "EGARCH". */
  label: string;
  /** One sentence on when to choose it. */
  purpose: string;
  /** The orders that it uses, in the order of its title, each with its least value. The others are ignored. */
  leastOrders: Partial<Orders>;
  /** Whether it always has one lag of each kind. */
  firstOrder?: boolean;
  group: FamilyGroup;
  defaultDistribution?: DistributionName;
  /** Whether it takes no other. */
  onlyDefault?: boolean;
  /** Whether it models ln σ², and whether its filter can then collapse, and so is stabilised and guarded. */
  inLogs?: boolean;
  canCollapse?: boolean;
  /** Why covariance stationarity can't be imposed, with the remedy. */
  neverStationary?: string;
  parameters(orders: Orders): string[];
  /** The left-hand side and the terms of its recursion. */
  equation(orders: Orders): { left: string; terms: string[]; where?: string };
}

export function lagTerms(count: number, term: (lag: number, at: string) => string): string[] {
  return Array.from({ length: count }, (_, index) => term(index + 1, `_{t−${index + 1}}`));
}

export function numbered(name: string, count: number): string[] {
  const names: string[] = [];
  for (let lag = 1; lag <= count; lag++) names.push(name + lag);
  return names;
}
