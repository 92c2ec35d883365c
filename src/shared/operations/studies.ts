import { z } from 'zod';
import { sourceFileSchema } from '../import';
import type { FitRun } from '../records';
import type { StudyPreset, StudyRun } from '../results/study';
import { GENERATOR_NAMES } from '../study/generators';
import { MAX_SHARDS, shardSchema, type StudyPlan } from '../study/plan';
import { exclusionsSchema, focusSchema, studyFileSchema } from '../study/schema';
import type { SamplingDistribution } from '../study/statistics';
import { byId, nothing, returning } from './operation';

export const MAX_THREADS = 1024;

/** By default one for each core, which is also the most that are used. */
const threads = z.int().min(1).max(MAX_THREADS).optional();
/** What can be changed without running a study again; by default as the study states it. */
const viewSchema = byId.extend({ exclusions: exclusionsSchema.optional(), focus: focusSchema.optional() });
export type ViewRequest = z.output<typeof viewSchema>;
/** Of the grid: the first point that has these values. */
const point = z.record(z.string().max(100), z.number()).optional();

/** `replication` counts from 1; `fit` and `asset` are places in the study's lists. */
export const replicationRequestSchema = byId.extend({
  replication: z.int().min(1),
  point,
  sampleSize: z.int(),
  generator: z.enum(GENERATOR_NAMES),
  fit: z.int().min(0),
  /** By default the one whose residuals are furthest from a unit variance. */
  asset: z.int().min(0).optional(),
  /** For a sample on which the fit's own estimator has no volatility to show. */
  byLikelihood: z.boolean().default(false),
});
export type ReplicationRequest = z.output<typeof replicationRequestSchema>;

export const STUDY_OPERATIONS = {
  listStudyPresets: returning<StudyPreset[]>()(nothing),
  /** Refuses a study that can't be run; else says what it would measure. */
  checkStudy: returning<StudyPlan>()(studyFileSchema),
  /** Keeps an unfinished run with no replications. */
  createStudy: returning<StudyRun>()(studyFileSchema),
  /** Carries on from the saved replications to the end. Cancelling it pauses the study. */
  runStudy: returning<StudyRun>()(byId.extend({ threads })),
  /** The statistics of the replications saved so far. Nothing is stored. */
  viewStudy: returning<StudyRun>()(viewSchema),
  studyDistributions: returning<SamplingDistribution[]>()(
    viewSchema.extend({ point, sampleSize: z.int(), quantity: z.string().max(100) }),
  ),
  /** Keeps a finished study's replications, under other rules or another focus, as a new run. */
  reviseStudy: returning<StudyRun>()(viewSchema),
  /** Draws a replication's sample again, and fits it in full as a run of its own. */
  fitReplication: returning<FitRun>()(replicationRequestSchema),
  /** Gives the bytes of a part file, and stores nothing. */
  runStudyShard: returning<Uint8Array>()(studyFileSchema.extend({ shard: shardSchema, threads })),
  mergeStudy: returning<StudyRun>()(
    z.strictObject({
      files: z
        .array(sourceFileSchema)
        .min(1)
        .max(2 * MAX_SHARDS),
    }),
  ),
};
