import { z } from 'zod';
import { MAX_SEED } from '../models/estimators';
import type { Process } from '../models/process';
import type { Warning } from '../results/common';
import type { GeneratorName } from './generators';
import type { GridPoint } from './grid';
import type { TestName } from './measures';
import type { Study } from './schema';

/** A number that each replication estimates. */
export interface Quantity {
  /** Such as `arch1`, `asset2.arch1`, `rho12` or `m11`. */
  name: string;
  /** A `property` is the persistence or the half-life. It and a `loss` may be infinite. */
  kind: 'parameter' | 'correlation' | 'moment' | 'dcc' | 'property' | 'loss';
  /** Its name within its own model. */
  parameter: string;
  /** The asset, or the pair, that it belongs to. */
  assets: number[];
  /** Null where the true model has no counterpart to it. */
  truth: number | null;
  nullValue: number | null;
}

/** A test whose p-value each replication keeps. */
export interface PlannedTest {
  /** Such as `wald` or `asset2.li-mak`. */
  name: string;
  test: TestName;
  asset: number;
  /** Of a joint test of parameters. */
  hypothesis?: Record<string, number>;
  /** Whether the hypothesis is true, or for a residual test the fitted model; null where that can't be told. */
  holds: boolean | null;
}

/** What a fit's rows hold. */
export interface FitPlan {
  label: string;
  quantities: Quantity[];
  tests?: PlannedTest[];
  /** For a model that AIC and BIC may choose. `isTruth`: it is the smallest of those that contain the true model. */
  candidate?: { isTruth: boolean };
}

/** One fit, to the samples of one size from one generator, at one point of the grid. */
export interface CellKey {
  point?: GridPoint;
  sampleSize: number;
  generator: GeneratorName;
  /** Its place in the study's `fits`. */
  fit: number;
}

/** What a valid study will measure. */
export interface StudyPlan {
  study: Study;
  /** Over a grid, those of its first point. Other points differ only in what is true. */
  fits: FitPlan[];
  points?: { point: GridPoint; truth: Process; fits: FitPlan[] }[];
  /** In the order in which their replications are kept. */
  cells: CellKey[];
  warnings: Warning[];
}

/** Consecutive replications, counted from 0. */
export interface Stretch {
  first: number;
  count: number;
}

/** For each cell, a row for each replication of the stretch. */
export interface Batch extends Stretch {
  cells: Float64Array[];
}

export const MAX_SHARDS = 10_000;

/** Shard `index`, from 1, of `count`. */
export const shardSchema = z
  .strictObject({ index: z.int().min(1), count: z.int().min(1).max(MAX_SHARDS) })
  .refine(({ index, count }) => index <= count, 'must have an index no larger than its count');
export type Shard = z.output<typeof shardSchema>;

export function shardStretch({ index, count }: Shard, replications: number): Stretch {
  const start = (shard: number): number => Math.floor((shard * replications) / count);
  return { first: start(index - 1), count: start(index) - start(index - 1) };
}

export function bootstrapSeed({ seed }: Study, replication: number): number {
  return (seed + replication) % (MAX_SEED + 1);
}
