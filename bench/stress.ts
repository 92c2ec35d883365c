// Fits rolling windows of real returns with the first families and distributions, or those named, and holds each fit against a search from
// many random starts. Usage: npm run bench -- stress [--data FOLDER] [--windows N] [--family NAME] [--dist NAME]
// [--model JSON] [--fresh]. A model's regressors are weekdays, or `turbulence`: see stress/series.ts.
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { fitModel } from '@main/engine';
import { seededUniform } from '@main/engine/random/source';
import { DISTRIBUTION_NAMES } from '@shared/models/distributions';
import { modelSchema, type ModelSpec } from '@shared/models/spec';
import { PLAIN } from '../src/main/engine/estimation/estimate';
import { manyStartBest, RANDOM_STARTS } from './stress/reference';
import { lengthOf, load, sampleOf } from './stress/series';

const SIZES = [250, 500, 1000];
const TOLERANCE = 0.01;
/** The reference takes most of the time, and doesn't depend on the product's starts, so it is kept between runs. */
const REFERENCES = 'node_modules/.cache/stress-references.jsonl';

interface Case {
  /** A file's path; by default the S&P 500. */
  file?: string;
  model: ModelSpec;
  size: number;
  start: number;
}

interface Finding extends Case {
  /** By how much the reference is higher. */
  gap: number;
  status: string;
  /** Whether a number is NaN, or a free parameter lacks an error with no warning to say why. */
  unexplained: boolean;
  onEdge: boolean;
  milliseconds: number;
}

function storedReferences(): Map<string, number> {
  const lines = existsSync(REFERENCES) ? readFileSync(REFERENCES, 'utf8').split('\n').filter(Boolean) : [];
  return new Map(lines.map((line) => JSON.parse(line)));
}

function examine(one: Case, references: Map<string, number>): Finding {
  const sample = sampleOf(one.file, one.model, one.start, one.size);
  const key = JSON.stringify(one);
  const best = references.get(key) ?? manyStartBest(sample, one.model, seededUniform(key)).logLikelihood;
  if (!references.has(key)) appendFileSync(REFERENCES, `${JSON.stringify([key, best])}\n`);
  const began = performance.now();
  const fit = fitModel(sample, one.model, PLAIN);
  const milliseconds = performance.now() - began;
  const { logLikelihood, status, parameters, warnings } = fit.estimation;
  let hasNaN = false;
  JSON.stringify(fit, (_, value) => ((hasNaN ||= typeof value === 'number' && !Number.isFinite(value)), value));
  const lacksError = Object.values(parameters).some(({ role, se }) => role === 'estimated' && se === null);
  const codes = warnings.map(({ code }) => code);
  const explained =
    codes.some((code) => ['non-invertible', 'not-identified', 'not-converged'].includes(code)) ||
    warnings.some(({ message }) => /almost to zero/.test(message));
  const onEdge = codes.includes('non-invertible');
  return {
    ...one,
    gap: best - logLikelihood,
    status,
    unexplained: hasNaN || (lacksError && !explained),
    onEdge,
    milliseconds,
  };
}

function casesOf(
  file: string | undefined,
  windows: number,
  families: string[],
  distributions: string[],
  more: object,
): Case[] {
  const models = families.flatMap((family) =>
    distributions.map((distribution) => modelSchema.parse({ family, distribution, ...more })),
  );
  return Array.from({ length: windows }, (_, window) => window / Math.max(1, windows - 1)).flatMap((share) =>
    SIZES.flatMap((size) =>
      models.map((model) => ({ file, model, size, start: Math.round(share * (lengthOf(file) - size)) })),
    ),
  );
}

function summary(findings: Finding[]): Record<string, string | number> {
  const count = (test: (finding: Finding) => boolean): number => findings.filter(test).length;
  const times = findings.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  return {
    fits: findings.length,
    within: `${((100 * count(({ gap }) => gap <= TOLERANCE)) / findings.length).toFixed(2)}%`,
    missed: count(({ gap }) => !(gap <= TOLERANCE)),
    'worst miss': +Math.max(0, ...findings.map(({ gap }) => gap)).toFixed(3),
    higher: count(({ gap }) => gap < -TOLERANCE),
    'not converged': count(({ status }) => status !== 'converged'),
    unexplained: count(({ unexplained }) => unexplained),
    'at the edge': count(({ onEdge }) => onEdge),
    'median ms': +times[times.length >> 1].toFixed(1),
    'longest ms': Math.round(times[times.length - 1]),
  };
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      windows: { type: 'string', default: '48' },
      family: {
        type: 'string',
        multiple: true,
        default: ['arch', 'garch', 'igarch', 'gjr', 'aparch', 'egarch', 'nelson'],
      },
      dist: { type: 'string', multiple: true, default: DISTRIBUTION_NAMES.slice(0, 5) },
      data: { type: 'string' },
      model: { type: 'string', default: '{}' },
      threads: { type: 'string', default: String(availableParallelism()) },
      fresh: { type: 'boolean' },
    },
  });
  if (values.fresh) rmSync(REFERENCES, { force: true });
  const { data } = values;
  const files = data ? readdirSync(data).map((name) => join(data, name)) : [undefined];
  for (const file of files) await load(file);
  const cases = files.flatMap((file) =>
    casesOf(file, Number(values.windows), values.family, values.dist, JSON.parse(values.model)),
  );
  const threads = Number(values.threads);
  const shares = Array.from({ length: threads }, (_, thread) => cases.filter((_, index) => index % threads === thread));
  const run = (share: Case[]): Promise<Finding[]> =>
    new Promise((resolve, reject) =>
      new Worker(new URL(import.meta.url), { workerData: share }).on('message', resolve).on('error', reject),
    );
  const findings = (await Promise.all(shares.map(run))).flat();
  for (const { file = 'S&P 500', model, size, start, gap, status, unexplained } of findings) {
    if (gap <= TOLERANCE && status === 'converged' && !unexplained) continue;
    console.log(
      `${basename(file)}, ${model.family}, ${model.distribution}, ${size} from ${start}: ${status}, short by ${gap.toFixed(3)}${unexplained ? ', unexplained' : ''}`,
    );
  }
  console.log(`Against the best of ${RANDOM_STARTS} random starts, within ${TOLERANCE} of its log-likelihood:`);
  const groups = [...Map.groupBy(findings, ({ model }) => model.family), ['all', findings] as const];
  console.table(Object.fromEntries(groups.map(([name, group]) => [name, summary(group)])));
}

if (isMainThread) {
  await main();
} else {
  for (const { file } of workerData as Case[]) await load(file);
  const references = storedReferences();
  parentPort?.postMessage((workerData as Case[]).map((one) => examine(one, references)));
}
