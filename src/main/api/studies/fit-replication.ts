import { Refusal } from '@shared/errors';
import type { ImportedData } from '@shared/import';
import { assetName } from '@shared/models/process';
import type { ReplicationRequest } from '@shared/operations/studies';
import type { FitRun } from '@shared/records';
import { fitMethodSchema } from '@shared/requests';
import type { Warning } from '@shared/results/common';
import type { Estimation } from '@shared/results/fit';
import type { StudyRun } from '@shared/results/study';
import { GENERATORS } from '@shared/study/generators';
import { gridText, isAt, planAt, valuesText } from '@shared/study/grid';
import { bootstrapSeed } from '@shared/study/plan';
import { formatNumber } from '@shared/views/text/format';
import type { Context } from '../context';
import { observe } from '../data/observations';
import { fitObservations } from '../fits/fit';
import { runOfKind } from '../runs';
import { recordRun } from '../runs/record-run';
import { refuseOtherVersion } from './records';

/** Two searches that end on one peak agree to better than this. */
const SAME_PEAK = 0.005;

function refuseUnknown({ id, result: { study, completed }, details }: StudyRun, request: ReplicationRequest): void {
  const { replication, sampleSize, generator, fit, asset = 0 } = request;
  const choices: [string, boolean, string][] = [
    ['replication', replication <= completed, `${completed} replications`],
    [
      'point',
      details.plan.cells.some((cell) => isAt(cell, request.point)),
      study.grid ? `the grid ${gridText(study)}` : 'one set of true values',
    ],
    ['sampleSize', study.sizes.includes(sampleSize), `the sizes ${study.sizes.join(', ')}`],
    ['generator', study.generators.includes(generator), `the generators ${study.generators.join(', ')}`],
    ['fit', fit < study.fits.length, `${study.fits.length} fits`],
    ['asset', asset < study.truth.assets.length, `${study.truth.assets.length} assets`],
  ];
  for (const [field, isKnown, has] of choices) {
    if (!isKnown) throw new Refusal(`Study ${id} has only ${has}. Choose one of those.`, field);
  }
}

function simulatedData(source: string, name: string, returns: number[]): ImportedData {
  return {
    sources: [source],
    series: [{ name, dates: null, prices: null, returns }],
    unit: 'as-given',
    frequency: { label: 'daily', periodsPerYear: 252, assumed: true },
    columns: [],
    findings: [],
    notes: [],
  };
}

/** A full fit tries more starts than a study does, and what it finds must not pass for the study's estimates. */
function otherPeakWarnings({ parameters }: Estimation, estimates: Record<string, number> = {}): Warning[] {
  const entries = Object.entries(estimates);
  const agrees = ([name, value]: [string, number]): boolean =>
    Math.abs(parameters[name].estimate - value) <= SAME_PEAK * Math.max(1, Math.abs(value));
  if (entries.every(agrees)) return [];
  const listed = entries.map(([name, value]) => `${name} ${formatNumber(value)}`).join(', ');
  return [
    {
      code: 'not-identified',
      message: `This fuller search ended elsewhere than the study's, whose estimates were ${listed}.`,
    },
  ];
}

/** The fit is a run like any other, with its own copy of the sample. */
export async function fitReplication(request: ReplicationRequest, context: Context): Promise<FitRun> {
  const run = runOfKind(request.id, ['study'], context);
  refuseOtherVersion(run);
  refuseUnknown(run, request);
  const { plan } = run.details;
  const { study } = plan;
  const { asset, returns, model, estimates } = await context.pool.run('redraw', [plan, request], context.control);
  const { estimator, stable = 'never', standardErrors, region, bootstrap } = study.fits[request.fit];
  const method = fitMethodSchema.parse({
    estimator: estimator === 'oracle' || request.byLikelihood ? 'mle' : estimator,
    stable,
    standardErrors: standardErrors === 'none' ? undefined : standardErrors,
    whittle: { region, bootstrap, seed: bootstrapSeed(study, request.replication - 1) },
  });
  const [{ point }] = planAt(plan, request.point).cells;
  const name = `Replication ${request.replication} of study ${run.id}${point ? ` at ${valuesText(point)}` : ''}`;
  const data = simulatedData(
    `study ${run.id} (${GENERATORS[request.generator]})`,
    assetName(study.truth, asset),
    returns,
  );
  const observations = observe({ data, origin: { type: 'files', files: data.sources } }, model);
  const { result, details } = await fitObservations(observations, model, method, context);
  if (!request.byLikelihood) result.warnings.unshift(...otherPeakWarnings(result, estimates));
  const findings = { name, status: result.status, warningCount: result.warnings.length, result, details };
  const recorded = { ...method, model, source: { type: 'run', id: run.id } } as const;
  return recordRun('fit', recorded, observations, findings, context);
}
