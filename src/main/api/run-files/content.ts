import { z } from 'zod';
import { Refusal } from '@shared/errors';
import { importOptionsSchema, type SourceFile } from '@shared/import';
import { recipeSchema } from '@shared/risk/requests';
import { VERSION } from '../installation';
import { batchesSchema, isSealed, unseal } from '../runs/sealed-files';

const versionSchema = z.string().regex(/^\d+\.\d+\.\d+[\w.+-]{0,50}$/);
const statusSchema = z.enum(['converged', 'not-converged', 'unfinished']);
const numbers = z.array(z.number());

const dataSchema = z
  .looseObject({
    sources: z.array(z.string()).min(1),
    series: z
      .array(
        z.looseObject({
          name: z.string(),
          dates: z.array(z.string()).nullable(),
          prices: numbers.nullable(),
          returns: numbers,
        }),
      )
      .min(1),
    unit: z.enum(['fraction', 'as-given']),
    frequency: z.looseObject({ label: z.string(), periodsPerYear: z.number().positive(), assumed: z.boolean() }),
    columns: z.array(z.looseObject({ name: z.string(), values: z.array(z.number().nullable()) })),
    findings: z.array(z.looseObject({ code: z.string(), severity: z.enum(['note', 'warning']), message: z.string() })),
    notes: z.array(z.string()),
  })
  .refine(({ series, columns }) => {
    const lengths = series.flatMap(({ dates, prices, returns: { length } }) => [
      length,
      dates?.length ?? length,
      prices ? prices.length - 1 : length,
    ]);
    return new Set([...lengths, ...columns.map(({ values }) => values.length)]).size === 1;
  });

const record = {
  id: z.int(),
  name: z.string().min(1),
  series: z.string(),
  createdAt: z.iso.datetime(),
  warningCount: z.int().min(0),
  version: versionSchema,
  seed: z.string().nullable(),
  details: z.looseObject({}).optional(),
};

const dataRunSchema = z
  .object({
    ...record,
    kind: z.enum(['fit', 'selection', 'correlation', 'forecast', 'backtest', 'ranking']),
    status: statusSchema.exclude(['unfinished']),
    request: z.looseObject({
      source: z.looseObject({ files: z.array(z.string()).min(1), options: importOptionsSchema.optional() }),
    }),
    data: dataSchema,
    result: z.looseObject({
      status: statusSchema.optional(),
      n: z.int().positive(),
      data: z.looseObject({ notes: z.array(z.string()) }),
    }),
  })
  .refine(({ data, result }) => result.n <= data.series[0]?.returns.length);

const studyRunSchema = z.object({
  ...record,
  kind: z.literal('study'),
  status: statusSchema,
  request: z.looseObject({}),
  data: z.null(),
  result: z.looseObject({ status: statusSchema, completed: z.int().min(0) }),
});

const batchRunSchema = z
  .object({
    ...record,
    kind: z.literal('batch'),
    status: statusSchema.exclude(['unfinished']),
    request: z.looseObject({
      source: z.looseObject({
        files: z.array(z.string()).min(1),
        options: importOptionsSchema,
        allSeries: z.boolean(),
      }),
    }),
    data: z.null(),
    result: z.looseObject({ status: statusSchema, recipe: recipeSchema, rows: z.array(z.looseObject({})).min(1) }),
    details: z.object({ snapshots: z.array(dataSchema.nullable()) }),
  })
  .refine(({ result, details }) => result.rows.length === details.snapshots.length);

/** What the store and the list of runs rely on. The rest of a result is checked by laying it out. */
const contentSchema = z.object({
  run: z
    .union([dataRunSchema, studyRunSchema, batchRunSchema])
    .refine(({ status, result }) => (result.status ?? status) === status),
  batches: batchesSchema,
});
export type RunFileContent = z.output<typeof contentSchema>;

export function damagedRunFile(name: string): Refusal {
  return new Refusal(`${name} is damaged, cut short or altered. Copy it again, or export its run again.`);
}

export function decodeRunFile({ name, bytes }: SourceFile): RunFileContent {
  if (isSealed('part', bytes)) {
    throw new Refusal(`${name} is one part of a study. Join it to the others with \`vollab merge\`.`);
  }
  if (!isSealed('run', bytes)) {
    throw new Refusal(`${name} is not a Vollab run. Choose a file that a run was exported to.`);
  }
  const content = unseal('run', bytes);
  const writer = z.object({ version: versionSchema }).safeParse(content).data?.version;
  if (!writer) throw damagedRunFile(name);
  if (writer.localeCompare(VERSION, 'en', { numeric: true }) > 0) {
    throw new Refusal(`${name} was written by a newer Vollab (${writer}; this is ${VERSION}). Update Vollab.`);
  }
  if (!contentSchema.safeParse(content).success) throw damagedRunFile(name);
  // Not the parsed run, whose fields would be in the schema's order and not in the one that it was printed in.
  const { run, batches } = content as RunFileContent;
  return { run, batches: batchesSchema.parse(batches) };
}
