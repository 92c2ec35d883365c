import { z } from 'zod';
import { importOptionsSchema, sourceFileSchema } from '../import';
import type { BatchRun, FitRun, ForecastRun } from '../records';
import { fitMethodSchema, idSchema } from '../requests';
import { MAX_BATCH_SERIES } from '../results/batch';
import { backtestSettingsSchema, recipeSchema } from '../risk/requests';
import { byId, returning } from './operation';

/** A file that its host couldn't read still gets a row, which says why. */
const batchFileSchema = z.union([
  sourceFileSchema,
  sourceFileSchema.omit({ bytes: true }).extend({ fault: z.string() }),
]);
export type BatchFile = z.output<typeof batchFileSchema>;

const filesSchema = z.strictObject({
  files: z.array(batchFileSchema).min(1).max(MAX_BATCH_SERIES),
  options: importOptionsSchema.default({}),
});

/** Files, every series of a dataset's file, or the series that an earlier batch kept. */
const batchSourceSchema = z.discriminatedUnion('type', [
  filesSchema.extend({ type: z.literal('files'), allSeries: z.boolean().default(false) }),
  z.strictObject({ type: z.literal('dataset'), id: idSchema, allSeries: z.boolean().default(false) }),
  z.strictObject({ type: z.literal('run'), id: idSchema }),
]);
export type BatchSource = z.output<typeof batchSourceSchema>;

const batchRequestSchema = z.strictObject({
  source: batchSourceSchema,
  model: recipeSchema.shape.model,
  ...fitMethodSchema.omit({ start: true }).shape,
  level: backtestSettingsSchema.shape.level,
});
export type BatchRequest = z.output<typeof batchRequestSchema>;

export const BATCH_OPERATIONS = {
  /** Fits and forecasts each series on its own dates. A series that fails spoils only its row. */
  batch: returning<BatchRun>()(batchRequestSchema),
  /** Repeats a batch on newer files, read as its own were but to their end, and tests its value at risk on them. */
  updateBatch: returning<BatchRun>()(filesSchema.extend({ id: idSchema })),
  /** A row's full fit, or the recommended blend's forecast. It is made once, and kept as a run. */
  openBatchRow: returning<FitRun | ForecastRun>()(byId.extend({ name: z.string() })),
};

/** Whether a folder's file is worth reading: it isn't hidden, a program's lock, or a document or picture. */
export function isDataFile(name: string): boolean {
  return !/^[.~]|^(thumbs\.db|desktop\.ini)$|\.(pdf|md|html?|docx?|pptx?|png|jpe?g|gif|svg|tex|vollab)$/i.test(name);
}
