import { Refusal } from '@shared/errors';
import { assetName } from '@shared/models/process';
import type { ReplicationRequest } from '@shared/operations/studies';
import type { FitRun } from '@shared/records';
import { fitMethodSchema } from '@shared/requests';
import type { StudyRun } from '@shared/results/study';
import { bootstrapSeed } from '@shared/study/plan';
import { seriesCsv } from '@shared/views/series-csv';
import type { Context } from '../context';
import { fit as fitSource } from '../fit';
import { runOfKind } from '../runs';

function refuseUnknown({ id, result: { study, completed } }: StudyRun, request: ReplicationRequest): void {
  const { replication, sampleSize, generator, fit, asset = 0 } = request;
  const choices: [string, boolean, string][] = [
    ['replication', replication <= completed, `${completed} replications`],
    ['sampleSize', study.sizes.includes(sampleSize), `the sizes ${study.sizes.join(', ')}`],
    ['generator', study.generators.includes(generator), `the generators ${study.generators.join(', ')}`],
    ['fit', fit < study.fits.length, `${study.fits.length} fits`],
    ['asset', asset < study.truth.assets.length, `${study.truth.assets.length} assets`],
  ];
  for (const [field, isKnown, has] of choices) {
    if (!isKnown) throw new Refusal(`Study ${id} has only ${has}. Choose one of those.`, field);
  }
}

/** The sample goes in as a file would, so the fit is a run like any other, with its own copy of the data. */
export async function fitReplication(request: ReplicationRequest, context: Context): Promise<FitRun> {
  const run = runOfKind(request.id, ['study'], context);
  refuseUnknown(run, request);
  const { plan } = run.details;
  const { study } = plan;
  const { asset, returns, model, estimates } = await context.pool.run('redraw', [plan, request], context.control);
  const { estimator, standardErrors, region, bootstrap } = study.fits[request.fit];
  const method = fitMethodSchema.parse({
    estimator: estimator === 'oracle' || request.byLikelihood ? 'mle' : estimator,
    standardErrors: standardErrors === 'none' ? undefined : standardErrors,
    start: estimator === 'mle' ? estimates : undefined,
    whittle: { region, bootstrap, seed: bootstrapSeed(study, request.replication - 1) },
  });
  const owner = study.truth.assets.length > 1 ? `, ${assetName(study.truth, asset)}` : '';
  const text = [...seriesCsv([{ name: 'Simulated', returns }])].join('');
  const file = {
    name: `study ${run.id}, replication ${request.replication}${owner}`.slice(0, 200),
    bytes: new TextEncoder().encode(text),
  };
  const fitted = await fitSource(
    { ...method, model, source: { type: 'files', files: [file], options: { kind: 'log-returns' } } },
    context,
  );
  const name = `Replication ${request.replication} of study ${run.id}${owner}`.slice(0, 200);
  return { ...fitted, name: context.store.runs.rename(fitted.id, name).name };
}
